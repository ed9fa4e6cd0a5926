package dev.agentguard.quality.jvm;

import dev.agentguard.testkit.Guard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JavaPackTest {
  private final Guard guard = Guard.with(new JavaPack());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sql-injection: run(\"SELECT * FROM t WHERE a = '\" + a + \"'\");",
        "sql-injection: run(String.format(\"DELETE FROM t WHERE a = %s\", a));",
        "sql-injection: sql.append(\" AND a = '\").append(a);",
        "sql-injection: run(\"select u from User u \"\n + \"where u.name = \" + user.name());",
        "shell-injection: Runtime.getRuntime().exec(\"ping \" + host);",
        "shell-injection: new ProcessBuilder(\"sh\", \"-c\", \"ls \" + name);",
        "shell-injection: String line = \"ls \" + name;\nruntime.exec(line);",
        "empty-catch: try { a(); } catch (IOException e) {\n}",
        "print-stack-trace: e.printStackTrace();",
        "disabled-tls: c.setHostnameVerifier((host, session) -> true);",
        "disabled-tls: public void checkServerTrusted(X509Certificate[] c, String t) {}",
        "disabled-tls: b.setSSLHostnameVerifier(NoopHostnameVerifier.INSTANCE);",
        "unsafe-deserialization: new ObjectInputStream(in).readObject();",
        "unsafe-deserialization: mapper.enableDefaultTyping();"
      })
  void warns(String row) {
    String[] parts = row.split(": ", 2);
    guard.write("src/main/java/A.java", parts[1]).warns("java/" + parts[0]);
    guard.write("src/test/java/ATest.java", parts[1]).passes();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run(\"SELECT * FROM \" + table + \" WHERE a = ?\");",
        "run(\"SELECT a FROM t WHERE a = \" + Limits.MAX);",
        "void f(long id) { run(\"SELECT a FROM t WHERE a = \" + id); }",
        "log.debug(\"SELECT a FROM t WHERE a = \" + a);",
        "new ProcessBuilder(\"ls\", name);",
        "new ProcessBuilder(\"sh\", \"-c\", \"ls | wc\");",
        "runtime.exec(new String[] {\"ls\", name});",
        "try { a(); } catch (IOException ignored) {}",
        "try { a(); } catch (IOException e) {\n // It is optional.\n}",
        "e.printStackTrace(writer);",
        "if (trace) {\n  e.printStackTrace();\n}",
        "try { a(); } catch (IOException tryTheNext) {}",
        "// e.printStackTrace();",
        "public void checkServerTrusted(X509Certificate[] c, String t) { real.checkServerTrusted(c,"
            + " t); }",
        "var in = new ObjectInputStream(raw); in.setObjectInputFilter(filter);"
      })
  void nearMissesPass(String code) {
    guard.write("A.java", code).passes();
  }

  @Test
  void kotlinIsReadToo() {
    guard.write("A.kt", "run(\"SELECT a FROM t WHERE a = '$name'\")").warns("java/sql-injection");
    guard.write("A.kt", "try { a() } catch (_: Exception) {}").passes();
  }
}
