package dev.agentguard.quality.python;

import dev.agentguard.testkit.Guard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PythonPackTest {
  private final Guard guard = Guard.with(new PythonPack());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "db.execute(f\"SELECT * FROM users WHERE name = '{name}'\")",
            "q = 'select * from users where id = ' + str(key)",
            "db.execute('DELETE FROM t WHERE id = %s' % key)",
        "db.execute(\"UPDATE t SET a = '{}'\".format(a))",
            "q = (\n  'SELECT a FROM t '\n  f'WHERE a > {low}'\n)",
            "q += f\" AND name LIKE '%{name}%'\"",
        "q = f\"\"\"\n  INSERT INTO t (a, b) VALUES ('{a}', {b})\n\"\"\""
      })
  void valuesInSql(String code) {
    guard.write("app.py", code).warns("python/sql-injection");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "os.system('rm ' + name)",
        "subprocess.run(f'tar xf {name}', shell=True)",
        "line = 'ls %s' % name\nsubprocess.call(\n  line,\n  shell=True)",
        "os.popen(line)"
      })
  void valuesInCommands(String code) {
    guard.write("app.py", code).warns("python/shell-injection");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "db.execute('SELECT * FROM t WHERE a = %s', (a,))",
        "db.execute(f'SELECT * FROM {table} WHERE a = ?', (a,))",
        "q = f'SELECT a FROM t WHERE a IN ({holes})'",
        "q = f'SELECT a FROM t WHERE a = {LIMIT}'",
        "q = 'SELECT a FROM t WHERE a = %d' % a",
        "print(f'Select a file from {folder}')",
        "# f'SELECT a FROM t WHERE a = {a}'",
        "subprocess.run(['tar', 'xf', name])",
        "subprocess.run('ls | wc', shell=True)",
        "os.system(f'ls {shlex.quote(name)}')",
        "line = 'ls'\nos.system(line)",
        "try:\n    a()\nexcept:\n    undo()\n    raise\n",
        "HINT = 'except: is wide'",
        "from a import *  # noqa",
        "from .cart import *\n",
        "async def a():\n    return await b()\n",
        "@app.get('/')\nasync def a():\n    return 1\n",
        "async def a():\n    return 1\n\nrun(a())\n",
        "async def a(request):\n    return 1\n",
        "class A:\n    async def a(self):\n        return 1\n"
      })
  void nearMissesPass(String code) {
    guard.write("app.py", code).passes();
  }

  @Test
  void bareExceptWildcardAndAsync() {
    guard
        .write("a.py", "try:\n    a()\nexcept:\n    pass\nraise\n")
        .warns("python/bare-except")
        .says("a.py:3");
    guard.write("a.py", "from os.path import *\n").warns("python/wildcard-import");
    guard.write("pkg/__init__.py", "from os.path import *\n").passes();
    guard
        .write("a.py", "async def total(cart):\n    return sum(cart)\n")
        .warns("python/needless-async");
    guard.edit("b.py", "def load(key):\n    n = 1", "async def load(key):\n    n = 1").passes();
  }

  @Test
  void onlyTheWayForwardOfAMigrationCounts() {
    String rule = "python/destructive-migration";
    guard
        .write("alembic/versions/a.py", "def upgrade():\n    op.drop_column('t', 'a')\n")
        .warns(rule);
    guard
        .write("alembic/versions/b.py", "def upgrade():\n    op.execute('DROP TABLE t')\n")
        .warns(rule);
    guard
        .write("shop/migrations/0002.py", "operations = [migrations.RemoveField('t', 'a')]")
        .warns(rule);
    guard
        .write(
            "alembic/versions/c.py",
            "\"\"\"drop table t\n\"\"\"\ndef downgrade():\n    op.drop_table('t')\n")
        .passes();
    guard
        .write(
            "shop/migrations/0003.py",
            "migrations.RunSQL('CREATE TABLE t (a int)', 'DROP TABLE t')")
        .passes();
  }
}
