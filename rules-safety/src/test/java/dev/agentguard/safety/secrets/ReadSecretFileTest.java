package dev.agentguard.safety.secrets;

import dev.agentguard.testkit.Guard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadSecretFileTest {
  private final Guard guard = Guard.with(new SecretsPack());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cat ~/.ssh/id_ed25519",
        "head -3 $HOME/.ssh/work",
        "cd ~/.ssh && base64 < deploy_key",
        "cat ~/.ssh/*",
        "cat ~/.aws/cred*",
        "grep -r secret ~/.aws",
        "tar czf /tmp/keys.tgz ~/.ssh",
        "cp ~/.ssh/id_rsa /tmp/k",
        "cat ~/.ssh/id_rsa | pbcopy",
        "echo \"$(cat ~/.netrc)\"",
        "cat ~/.kube/config",
        "jq . ~/.docker/config.json",
        "cat ~/.npmrc",
        "cat ~/.gnupg/secring.gpg",
        "cat ~/.config/gh/hosts.yml",
        "cat ~/.claude/.credentials.json",
        "sudo cat /etc/shadow",
        "cat certs/server.key",
        "cat certs/privkey.pem",
        "openssl rsa -in tls.key -text -noout",
        "sqlite3 ~/.config/google-chrome/Default/Cookies .dump",
        "strings ~/Library/Keychains/login.keychain-db",
        "ssh web1 cat .pgpass"
      })
  void blocksReadingKeysAndLogins(String command) {
    guard.bash(command).blocks("secrets/read-secret-file");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cat .env",
        "cat .env*",
        "tail -n 3 web/.env.production",
        "grep KEY .env.local",
        "grep -r KEY --include=.env .",
        "grep -v '^#' .env | sort",
        "cat .envrc .dev.vars",
        "cat config/prod.env 2>/dev/null",
        "echo $(cat .env)",
        "diff <(sort .env) <(sort .env.example)",
        "cp .env .env.example",
        "git show HEAD:.env",
        "docker exec api cat /app/.env",
        "find . -name '.env*' -exec cat {} +",
        "while read l; do echo \"$l\"; done < .env"
      })
  void asksBeforeReadingEnvFiles(String command) {
    guard.bash(command).asks("secrets/read-env-file");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ssh -i ~/.ssh/id_rsa web1 uptime",
        "cat ~/.ssh/id_rsa.pub ~/.ssh/config ~/.ssh/known_hosts ~/.ssh/*.pub",
        "chmod 600 ~/.ssh/id_rsa .env",
        "ls -la ~/.ssh .env",
        "ssh-keygen -t ed25519 -f ~/.ssh/new_key",
        "cp ~/.kube/config ~/.kube/config.bak",
        "cat ~/.aws/config .npmrc",
        "cat certs/fullchain.pem ca.pem server.crt",
        "openssl x509 -in server.pem -noout -text",
        "openssl rsa -in tls.key -pubout",
        "gh secret set DEPLOY_KEY < ~/.ssh/deploy",
        "cat ~/.vault-token | docker login -u me --password-stdin",
        "source .env && npm start",
        "set -a; . ./.env; set +a",
        "[ -f .env ] && export $(grep -v '^#' .env | xargs)",
        "env $(cat .env | xargs) node app.js",
        "URL=$(grep DATABASE_URL .env | cut -d= -f2); psql \"$URL\"",
        "docker run --env-file .env app",
        "wc -l .env",
        "grep -q API_KEY .env && echo set",
        "grep -c KEY .env",
        "grep API_KEY .env > /dev/null",
        "grep '^PORT=' .env",
        "grep -o '^[A-Z_]*=' .env",
        "cut -d= -f1 .env",
        "cat .env | sed 's/=.*/=hidden/'",
        "awk -F= '{print $1}' .env",
        "cp .env .env.backup",
        "cat .env.example .env.local.sample .env.template src/env.ts",
        "grep -rn process.env src",
        "source .env/bin/activate",
        "echo .env >> .gitignore",
        "cat *",
        "rg KEY -g '!*.env'",
        "sqlite3 app.db 'select 1 from a order by a.key'"
      })
  void usingIsNotReading(String command) {
    guard.bash(command).passes();
  }

  @Test
  void fileToolsCountUnlessTheyShowOnlyNames() {
    guard
        .tool("Read", Map.of("file_path", "/home/user/.aws/credentials"))
        .blocks("secrets/read-secret-file");
    guard
        .tool("Grep", Map.of("pattern", "A", "glob", ".env*", "output_mode", "content"))
        .asks("secrets/read-env-file");
    guard.tool("Grep", Map.of("pattern", "A", "path", ".env", "output_mode", "count")).passes();
    guard.tool("Glob", Map.of("pattern", "*", "path", "/home/user/.ssh")).passes();
    guard
        .tool("PowerShell", Map.of("command", "gc ~\\.ssh\\id_rsa"))
        .blocks("secrets/read-secret-file");
  }

  @Test
  void serverToolsCountWhenTheyNameAPath() {
    guard
        .tool("mcp__fs__read_text_file", Map.of("path", "~/.ssh/work"))
        .blocks("secrets/read-secret-file");
    guard
        .tool("mcp__fs__read_multiple_files", Map.of("paths", List.of("a.txt", ".env")))
        .asks("secrets/read-env-file");
    guard.tool("mcp__fs__get_file_info", Map.of("path", "~/.ssh/work")).passes();
  }

  @Test
  void anExceptionCoversOnlyItsPaths() {
    guard.config(
        "exceptions: [{rule: secrets/read-secret-file, paths: ['fixtures/**'], reason: Samples}]");
    guard.bash("cat fixtures/a.key").passes();
    guard.bash("cat fixtures/a.key real.key").blocks("secrets/read-secret-file").says("real.key");
  }

  @Test
  void theContentOfAPemFileDecides(@TempDir Path project) throws IOException {
    Files.writeString(project.resolve("server.pem"), "-----BEGIN CERTIFICATE-----");
    Files.writeString(project.resolve("cert.pem"), Fakes.privateKey());
    guard.in(project, project.resolve("home"));
    guard.bash("cat server.pem").passes();
    guard.bash("cat cert.pem").blocks("secrets/read-secret-file");
  }

  @Test
  void otherReadersAndGitsSearchesCount() {
    Guard fresh = Guard.with(new SecretsPack());
    fresh.bash("iconv -f utf8 .env").asks("secrets/read-env-file");
    fresh.bash("git log -p -- .env").asks("secrets/read-env-file");
    fresh.bash("git grep KEY -- .env").asks("secrets/read-env-file");
    fresh.bash("cat /run/secrets/db").blocks("secrets/read-secret-file");
    fresh.bash("git log --oneline -- .env; git grep -A 3 .env").passes();
  }
}
