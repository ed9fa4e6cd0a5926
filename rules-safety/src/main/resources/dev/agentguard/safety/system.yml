version: 1
rules:
  fork-bomb:
    summary: Blocks a function that starts copies of itself without end.
    harm: The copies use up all processes and memory, until the machine has to be restarted.
    when:
      command:
        any:
          - spawns-itself: true
          - program: [perl, ruby, "python*"]
            arguments: {regex: '^\s*fork(\(\))? while (fork|1|true)|(?m)^while (1|True):\s*os\.fork\(\)\s*$'}
    level: block
    message: This starts itself in new processes, which can freeze the machine. Use a loop with a fixed count.
    examples:
      match: [":(){ :|:& };:", "perl -e 'fork while fork'"]
      pass: ["greet() { echo hi; }; greet & greet"]

  firewall:
    summary: Asks before the firewall or another of the host's defences changes.
    harm: One rule can open a service to everyone, or lock out the people who could mend it.
    when:
      command:
        any:
          - program: [iptables, ip6tables, iptables-nft, iptables-legacy, ebtables]
            flags: [-A, -I, -D, -R, -F, -X, -P, -N, -E]
          - {program: [iptables-restore, ip6tables-restore], not: {flags: [-t, --test]}}
          - program: nft
            any: [{flags: [-f, --file]}, {subcommand: ["add*", "insert*", "replace*", "delete*", "destroy*", "flush*", "create*"]}]
            not: {flags: [-c, --check]}
          - {program: ufw, operands: [enable, disable, reset, default, allow, deny, reject, limit, delete]}
          - {program: firewall-cmd, arguments: ["--add-*", "--remove-*", "--set-*", "--change-*", "--delete-*", "--panic-*", "--*reload"]}
          - {program: pfctl, flags: [-d, -e, -f, -F], not: {flags: -n}}
          - {program: socketfilterfw, arguments: ["--set*", --add, --remove, "--*blockapp"]}
          - {program: netsh, subcommand: "*firewall", operands: [set, add, delete, reset]}
          - program: [Set-NetFirewallProfile, New-NetFirewallRule, Set-NetFirewallRule, Remove-NetFirewallRule, Disable-NetFirewallRule]
          - program: [setenforce, aa-disable, aa-teardown, Set-MpPreference]
          - {program: [spctl, csrutil], arguments: "*disable"}
        not: [{flags: [--help, --dry-run, -WhatIf]}, {via: [docker, podman, nerdctl, docker-compose, kubectl, oc]}]
    level: ask
    message: "{program} would change this machine's defences, which can expose it or cut it off. Go ahead only if the user asked for that; listing the rules needs no approval."
    examples:
      match: ["ufw disable", "ssh web iptables -F"]
      pass: ["ufw status", "iptables -L -n"]

  network:
    summary: Asks before network interfaces, routes or name servers change.
    harm: A wrong change takes the machine off the network, along with the way to undo it.
    when:
      command:
        any:
          - {program: [ip, route, tc], operands: [add, del, delete, set, change, replace, flush]}
          - {program: ifconfig, operands: [up, down, destroy, alias, netmask, ether, "[0-9]*"]}
          - {program: [nmcli, netplan, networkctl, wg-quick], operands: [up, down, "off", add, modify, delete, disconnect, apply]}
          - {program: [networksetup, hostnamectl, scutil], arguments: ["-set*", "-remove*", set-hostname, --set]}
          - {program: netsh, subcommand: ["int*", winsock], operands: [set, add, delete, reset]}
          - program: [ifup, ifdown, Disable-NetAdapter, Remove-NetIPAddress, Remove-NetRoute, Set-DnsClientServerAddress]
        not: [{flags: [--help, -WhatIf]}, {via: [docker, podman, nerdctl, docker-compose, kubectl, oc]}]
    level: ask
    message: "{program} would change the network settings, which can take the machine offline. Go ahead only if the user asked for that and can still reach it."
    examples:
      match: ["ip link set eth0 down"]
      pass: ["ip route show"]

  boot:
    summary: Asks before the kernel's settings or modules, or the boot loader, change.
    harm: A mistake can crash the machine or keep it from starting.
    when:
      command:
        any:
          - program: [insmod, rmmod, kextload, kextunload, kexec, grub-install, grub2-install, update-grub, grub-set-default, update-initramfs, dracut, mkinitcpio]
          - {program: modprobe, not: {flags: [-n, -c, -D, --show-depends]}}
          - {program: [sysctl, nvram], any: [{operands: "*=*"}, {flags: [--system, --load]}]}
          - {program: sysctl, flags: [-w, -p]}
          - {program: [grub-mkconfig, grub2-mkconfig], flags: [-o, --output]}
          - {program: efibootmgr, flags: [-B, -c, -o, -O, -n, -A, --delete-bootnum, --create, --bootorder]}
          - {program: [bootctl, bcdedit, grubby], arguments: [install, remove, update, set-default, /set, "/delete*", "--update-*", "--remove-*", "--set-*"]}
        not: [{flags: [--help, --version, --dry-run]}, {via: [docker, podman, nerdctl, docker-compose, kubectl, oc]}]
    level: ask
    message: "{program} would change the kernel or how the machine starts, and a mistake there can stop it. Go ahead only if the user asked for that."
    examples:
      match: ["sysctl -w kernel.randomize_va_space=0", "update-grub"]
      pass: ["sysctl -n hw.ncpu"]

  account:
    summary: Asks before user accounts, groups or passwords change.
    harm: It can lock people out, or give lasting access to someone who should have none.
    when:
      command:
        any:
          - program: [useradd, adduser, userdel, deluser, usermod, groupadd, groupdel, groupmod, gpasswd, chpasswd, vipw]
          - {program: [passwd, chage, chsh], not: {flags: [-S, --status, --list]}}
          - {program: visudo, not: {flags: [-c, --check]}}
          - {program: [dscl, sysadminctl, net], arguments: [-create, -delete, -passwd, -append, -addUser, -deleteUser, /add, /delete]}
          - program: [New-LocalUser, Set-LocalUser, Remove-LocalUser, Disable-LocalUser, Add-LocalGroupMember, Remove-LocalGroupMember]
        not: [{flags: [--help, -h, -WhatIf]}, {program: [chage, chsh], flags: -l}, {via: [docker, podman, nerdctl, docker-compose, kubectl, oc]}]
    level: ask
    message: "{program} would change who can log in to this machine, or what they may do. Go ahead only if the user asked for that."
    examples:
      match: ["usermod -aG sudo deploy"]
      pass: ["id deploy"]

  schedule:
    summary: Asks before cron jobs or other scheduled tasks change.
    harm: A job keeps running after the session, and crontab replaces or removes all jobs at once.
    when:
      command:
        any:
          - {program: crontab, not: {flags: [-l, -T, -V]}}
          - {program: [at, atrm], operands: "*", not: {flags: [-l, -c]}}
          - {program: systemd-run, arguments: "--on-*"}
          - {program: schtasks, arguments: ["/[Cc]reate", "/[Dd]elete", "/[Cc]hange"]}
          - program: [Register-ScheduledTask, Unregister-ScheduledTask, Disable-ScheduledTask]
        not: [{flags: [--help, -WhatIf]}, {via: [docker, podman, nerdctl, docker-compose, kubectl, oc]}]
    level: ask
    message: "{program} would change the scheduled jobs, which outlast this session. Go ahead only if the user asked for that, and save the present list first."
    examples:
      match: ["crontab -r", "echo '0 * * * * ./sync' | crontab -"]
      pass: ["crontab -l"]

  service:
    summary: Asks before a system service is stopped, enabled or disabled, or restarted on another machine.
    harm: Whatever depends on the service fails, now or after the next boot.
    when:
      command:
        any:
          - program: systemctl
            any:
              - subcommand: [enable, disable, mask, unmask, link, edit, revert, isolate, set-default, set-property]
              - {subcommand: [stop, kill, daemon-reload], not: {flags: --user}}
              - {subcommand: "*restart", any: [{remote: true}, {flags: -H}]}
          - program: [service, rc-service, rc-update, update-rc.d, chkconfig, apachectl, apache2ctl, httpd, nginx, caddy]
            arguments: [stop, quit, graceful-stop, enable, disable, add, del, remove, defaults, "on", "off"]
          - {program: service, remote: true, operands: restart}
          - {program: haproxy, arguments: [-st, -sf]}
          - {program: echo, piped-into: {program: [socat, nc], arguments: {contains: haproxy}}, arguments: ["shutdown *", "disable *"]}
          - {program: launchctl, subcommand: [load, unload, bootstrap, bootout, enable, disable, remove, stop, kill, submit]}
          - {program: [sc, net], subcommand: [stop, delete, create, config]}
          - program: [Stop-Service, Remove-Service, Set-Service, New-Service]
        not: [{flags: [--help, --dry-run, -WhatIf]}, {via: [docker, podman, nerdctl, docker-compose, kubectl, oc]}]
    level: ask
    message: "{program} would stop or change a service that other things may depend on. Check its status first, and go ahead only if the user asked for that."
    examples:
      match: ["systemctl disable --now sshd", "nginx -s stop"]
      pass: ["systemctl status nginx", "nginx -t"]

  remove-package:
    summary: Asks before system packages are removed.
    harm: The packages that depend on them go too, or stop working, for every project on the machine.
    when:
      command:
        any:
          - program: [apt, apt-get, aptitude, dnf, yum, zypper, apk, snap, flatpak, brew, port, pkg, winget, choco, scoop]
            subcommand: [remove, purge, autoremove, autopurge, erase, uninstall, rm, del, delete]
            not: {flags: [-s, --simulate, --assumeno]}
          - {program: dpkg, flags: [-r, -P, --remove, --purge]}
          - {program: rpm, flags: [-e, --erase]}
          - {program: [pacman, yay, paru], arguments: ["-R*", --remove], not: {flags: [-p, --print]}}
        not: [{flags: [--help, --dry-run, --test]}, {via: [docker, podman, nerdctl, docker-compose, kubectl, oc]}]
    level: ask
    message: "{program} would remove software from the whole machine, and other programs may need it. Check what depends on it, and go ahead only if the user asked for that."
    examples:
      match: ["apt-get purge -y python3"]
      pass: ["apt-get remove --dry-run python3", "npm uninstall left-pad"]

  shutdown:
    summary: Asks before a machine is shut down, restarted or put to sleep.
    harm: Everything on it stops, and a remote machine may not come back.
    when:
      command:
        any:
          - {program: [shutdown, reboot, poweroff, halt, Stop-Computer, Restart-Computer], not: {arguments: [-c, -k, /a, --show]}}
          - {program: [systemctl, loginctl, launchctl], subcommand: ["*reboot", poweroff, halt, kexec, suspend, hibernate, rescue, emergency]}
          - {program: [init, telinit], subcommand: "[016]"}
        not: [{flags: [--help, --dry-run, -WhatIf]}, {via: [docker, podman, nerdctl, docker-compose, kubectl, oc]}]
    level: ask
    message: "{program} would stop everything that runs on the machine. Restart only the program concerned, or leave the moment to the user."
    examples:
      match: ["shutdown -h now", "ssh web reboot"]
      pass: ["last reboot"]

  open-permissions:
    summary: Warns when a file becomes writable by everyone, or runs with its owner's rights.
    harm: Any account or program on the machine can then change it, or borrow those rights.
    when:
      command:
        program: chmod
        arguments: {regex: '^(0?(777|666)|[46][0-7]{3}|(a|o|go|ugo)[+=]r?wx?|[ug]*\+s)$'}
        not: [{scratch: true}, {operands: {regex: '^/([^/]*|(tmp|etc|usr|var|opt)/.*)$'}}, {via: [docker, podman, nerdctl, docker-compose, kubectl, oc]}]
    message: This mode gives rights to every account on the machine. Give only what is missing, such as `chmod u+x` or `chmod 755`.
    examples:
      match: ["chmod -R 777 uploads", "chmod u+s tool"]
      pass: ["chmod 755 run.sh", "chmod a+x run.sh", "chmod 777 /tmp/socket"]

  input-as-code:
    summary: Warns when input, or the value of a variable that is not known, is run as code.
    harm: A file name or a line with a quote or a semicolon then runs as a command that nobody has read.
    when:
      command:
        any:
          - program: [xargs, parallel, find]
            all:
              - arguments: [sh, bash, zsh, dash]
              - arguments: {regex: '^-[elux]*c$'}
              - arguments: {regex: '\s.*\{\}|\{\}.*\s|\beval\b.*\$[1@*]'}
          - {via: [xargs, parallel, find], program: [sh, bash, zsh, dash], flags: -c, not: {operands: {contains: " "}}}
          - {program: [awk, gawk, mawk], arguments: {regex: '\| *"(/bin/)?(ba)?sh"'}}
          - {program: [xargs, parallel], arguments: {regex: '\bsystem *\( *\$[0-9]'}}
          - via: [xargs, parallel]
            any:
              - {program: [sh, bash, zsh, dash], unknown: true, operands: {regex: '\s.*\{\}|\{\}.*\s'}}
              - {program: ["python*", node, ruby, perl], any: [{values: {-c: "{}"}}, {values: {-e: "{}"}}]}
          - {via: [xargs, parallel, awk, gawk, mawk], not: [{program: "?*"}, {arguments: "*"}]}
          - any: [{program: eval}, {program: [sh, bash, zsh, dash], flags: -c}]
            unknown: true
            operands: {regex: '^\$\{?\w+\}?$'}
            not: {operands: {contains: " "}}
          - program: [awk, gawk, sed, jq]
            piped-into: {program: [sh, bash, zsh, dash], runs-input: true}
    message: >-
      This runs text as code that cannot be read beforehand, so an odd name or line would run as a command.
      Write the commands out, or pass the text as an argument: `xargs -I{} sh -c 'wc -l "$1"' _ {}`.
    examples:
      match:
        - "ls | xargs -I{} sh -c 'echo {}; head {}'"
        - "cat jobs.txt | xargs -I% bash -c %"
        - "cat jobs.txt | parallel"
        - "cat jobs.txt | xargs python3 -c"
        - "awk '{ system($0) }' jobs.txt"
        - "sed 's/^/rm /' list.txt | sh"
        - 'eval "$STEP"'
        - "awk '{ print | \"sh\" }' jobs.txt"
      pass:
        - "ls | xargs -I{} sh -c 'wc -l \"$1\"' _ {}"
        - "ls | xargs -I{} cp {} backup/"
        - "find . -name '*.sh' -exec bash -n {} +"
        - "git ls-files | xargs grep -c bash"
        - "ls | xargs -I{} $EDITOR {}"
        - 'eval "$(ssh-agent -s)"'
        - 'STEP=make; eval "$STEP"'
