package dev.agentguard.engine.shell;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The library calls that inline code is read for. */
final class Calls {
  /**
   * Each line has an action and its names. {@code *.name} has any receiver or none, and {@code
   * #name} is a method whose receiver counts as its first argument.
   */
  private static final String PYTHON =
      """
      evaluate exec eval
      shell os.system system os.popen subprocess.getoutput subprocess.getstatusoutput pexpect.run
      shell asyncio.create_subprocess_shell pexpect.spawn
      process subprocess.run subprocess.call subprocess.check_call subprocess.check_output
      process subprocess.Popen pty.spawn
      system asyncio.create_subprocess_exec
      replace os.execv os.execvp os.execl os.execlp
      delete os.remove os.unlink os.rmdir os.removedirs #unlink #rmdir
      delete_tree *.rmtree *.remove_tree
      open open io.open codecs.open builtins.open #open
      read #read_text #read_bytes
      write #write_text #write_bytes #touch os.truncate
      move os.rename os.replace shutil.move
      copy shutil.copy shutil.copy2 shutil.copyfile
      copy_tree shutil.copytree
      chdir os.chdir
      home Path.home pathlib.Path.home
      cwd os.getcwd Path.cwd pathlib.Path.cwd
      temp tempfile.gettempdir
      new_temp *.mkdtemp tempfile.mktemp
      expand os.path.expanduser #expanduser
      resolve os.path.join Path pathlib.Path pathlib.PosixPath #joinpath
      same str os.fspath os.path.abspath os.path.realpath os.path.normpath #resolve #absolute
      parent os.path.dirname
      variable os.getenv os.environ.get
      module __import__ importlib.import_module
      words shlex.split #split
      format #format
      glob glob.glob glob.iglob #glob
      deep_glob #rglob
      """;

  private static final String JAVASCRIPT =
      """
      evaluate eval
      shell exec cp.exec
      shell child_process.exec *.execSync shelljs.exec $ Bun.$ bun.$ zx.$ *.execaCommand
      spawn child_process.spawn *.spawnSync *.execFile *.execFileSync Bun.spawn Deno.Command Deno.run
      remove fs.rm fs.rmdir fs.promises.rm fs.promises.rmdir *.rmSync *.rmdirSync
      remove Deno.remove Deno.removeSync
      delete fs.unlink fs.promises.unlink *.unlinkSync
      delete_tree fs.remove fs.removeSync fs.emptyDir *.emptyDirSync rimraf rimraf.sync
      delete_tree rimraf.rimraf *.rimrafSync
      read *.readFileSync *.readFile *.createReadStream *.readTextFile *.readTextFileSync Bun.file
      write *.writeFileSync *.writeFile *.appendFileSync *.appendFile *.createWriteStream
      write *.writeTextFile *.writeTextFileSync *.truncateSync Bun.write
      move *.renameSync fs.rename fs.promises.rename Deno.rename
      copy *.copyFileSync *.copyFile
      copy_tree *.cpSync
      chdir process.chdir Deno.chdir
      home *.homedir
      cwd process.cwd Deno.cwd
      temp *.tmpdir
      new_folder *.mkdtempSync *.mkdtemp
      new_temp Deno.makeTempDir Deno.makeTempDirSync
      join path.join
      resolve path.resolve
      parent path.dirname
      variable Deno.env.get
      module require import
      same util.promisify
      """;

  private static final String RUBY =
      """
      shell `
      system system exec spawn Kernel.system Kernel.exec Process.spawn Open3.capture2
      system Open3.capture2e Open3.capture3 Open3.popen3
      shell IO.popen
      delete_all File.delete File.unlink FileUtils.rm FileUtils.rm_f FileUtils.remove Dir.rmdir
      delete_all Dir.delete FileUtils.rmdir FileUtils.remove_file
      delete #unlink
      delete_tree *.rm_rf *.rm_r *.remove_dir *.remove_entry *.remove_entry_secure FileUtils.rmtree
      delete_tree #rmtree
      open File.open File.new open
      read File.read File.readlines File.binread File.foreach IO.read IO.readlines
      write File.write File.binwrite IO.write
      move File.rename FileUtils.mv
      copy FileUtils.cp
      copy_tree FileUtils.cp_r
      chdir Dir.chdir
      home Dir.home
      cwd Dir.pwd
      temp Dir.tmpdir
      new_temp Dir.mktmpdir
      expand File.expand_path #expand_path
      join File.join
      same Pathname Pathname.new
      parent File.dirname
      variable ENV.fetch
      glob Dir.glob
      """;

  private static final String PERL =
      """
      shell ` readpipe
      system system exec
      delete_all unlink rmdir
      delete_trees *.rmtree *.remove_tree
      open_handle open
      read read_file
      write write_file
      move rename
      chdir chdir
      cwd getcwd cwd
      new_temp *.tempdir
      join File.Spec.catfile File.Spec.catdir
      shell_glob glob
      """;

  private static final String PHP =
      """
      shell ` system exec shell_exec passthru popen proc_open
      delete unlink rmdir
      open fopen
      read file_get_contents readfile file parse_ini_file
      write file_put_contents
      move rename
      copy copy
      chdir chdir
      cwd getcwd
      temp sys_get_temp_dir
      variable getenv
      same realpath
      parent dirname
      """;

  private static final Map<Dialect, Map<String, Call>> PARSED = new ConcurrentHashMap<>();

  /** What a call does, or what it gives. The table spells these in lower case. */
  enum Action {
    /** Runs its first argument: a text in a shell, a list as it is. */
    SHELL,
    /** As Python's {@code subprocess}, where an option asks for a shell. */
    PROCESS,
    /** Runs one text in a shell, and several as a program's words. */
    SYSTEM,
    /** Runs a program with a list of arguments. */
    SPAWN,
    /** As spawn, but the arguments start with the program's name. */
    REPLACE,
    /** Runs a text as code of the same language. */
    EVALUATE,
    DELETE,
    DELETE_ALL,
    DELETE_TREE,
    DELETE_TREES,
    /** Deletes, recursively if an option says so. */
    REMOVE,
    OPEN,
    /** Perl's {@code open}, which takes the handle first. */
    OPEN_HANDLE,
    READ,
    WRITE,
    MOVE,
    COPY,
    COPY_TREE,
    CHDIR,
    HOME,
    CWD,
    TEMP,
    /** Makes a folder in the temp folder. */
    NEW_TEMP,
    /** Makes a folder whose path starts with its argument. */
    NEW_FOLDER,
    EXPAND,
    JOIN,
    /** As join, but an absolute part starts afresh. */
    RESOLVE,
    SAME,
    PARENT,
    VARIABLE,
    MODULE,
    WORDS,
    FORMAT,
    GLOB,
    DEEP_GLOB,
    /** A glob that expands a tilde. */
    SHELL_GLOB;

    /** Whether a call without arguments means something. */
    boolean needsNothing() {
      return this == HOME || this == CWD || this == TEMP || this == NEW_TEMP || this == DELETE_ALL;
    }
  }

  /** An entry of the table. */
  record Call(Action action, boolean onReceiver) {}

  private Calls() {}

  static @Nullable Call find(Dialect dialect, String name) {
    Map<String, Call> calls = PARSED.get(dialect);
    if (calls == null) {
      calls = parse(dialect);
      PARSED.put(dialect, calls);
    }
    int dot = name.lastIndexOf('.');
    String last = name.substring(dot + 1);
    Call call = calls.get(name);
    call = call == null ? calls.get("*." + last) : call;
    return call == null && dot >= 0 ? calls.get("#" + last) : call;
  }

  private static Map<String, Call> parse(Dialect dialect) {
    String table =
        switch (dialect) {
          case PYTHON -> PYTHON;
          case JAVASCRIPT -> JAVASCRIPT;
          case RUBY -> RUBY;
          case PERL -> PERL;
          case PHP -> PHP;
          case AWK -> "shell system";
        };
    Map<String, Call> calls = new HashMap<>();
    for (String line : Texts.split(table, "\n")) {
      List<String> words = Texts.split(line, " ");
      Action action = Action.valueOf(words.get(0).toUpperCase(Locale.ROOT));
      for (String name : Texts.from(words, 1)) {
        calls.put(name, new Call(action, name.startsWith("#")));
      }
    }
    return calls;
  }
}
