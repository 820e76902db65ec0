import java.io.*;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;

/**
 * Compiles one LMNtal program after another in one JVM, as `lmntal --slimcode -O3` would.
 *
 * A request is a length of four bytes and the text. A reply is one byte, 1 if the program compiled,
 * a length, and the code or the complaint. The compiler's own entry point ends the JVM, so its stages are called here.
 */
public class Driver {
  public static void main(String[] args) throws Exception {
    DataInputStream requests = new DataInputStream(new BufferedInputStream(System.in));
    DataOutputStream replies = new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
    compile.Optimizer.setLevel(3);
    while (true) {
      byte[] text;
      try {
        text = new byte[requests.readInt()];
        requests.readFully(text);
      } catch (EOFException end) {
        return;
      }
      ByteArrayOutputStream code = new ByteArrayOutputStream(), complaint = new ByteArrayOutputStream();
      System.setOut(new PrintStream(code, true, "UTF-8"));
      System.setErr(new PrintStream(complaint, true, "UTF-8"));
      forgetLastProgram();
      boolean compiled = false;
      try {
        compiled = translate(new String(text, StandardCharsets.UTF_8));
      } catch (Exception | StackOverflowError | AssertionError thrown) {
        System.err.println(thrown);
      }
      ByteArrayOutputStream reply = compiled ? code : complaint;
      replies.writeBoolean(compiled);
      replies.writeInt(reply.size());
      reply.writeTo(replies);
      replies.flush();
    }
  }

  static boolean translate(String text) throws Exception {
    compile.structure.Membrane root = new compile.parser.LMNParser(new StringReader(text)).parse();
    compile.RulesetCompiler.processMembrane(root);
    if (runtime.Env.getErrorCount() > 0) return false;
    root.showAllRules();
    compile.Module.showModuleList();
    return true;
  }

  static void forgetLastProgram() throws ReflectiveOperationException {
    runtime.Env.clearErrors();
    runtime.SystemRulesets.clear();
    compile.Module.memNameTable.clear();
    compile.Module.loaded.clear();
    restart(runtime.InterpretedRuleset.class, "lastId", 600);
    restart(runtime.InstructionList.class, "nextId", 100);
  }

  static void restart(Class<?> owner, String counter, int first) throws ReflectiveOperationException {
    Field field = owner.getDeclaredField(counter);
    field.setAccessible(true);
    field.setInt(null, first);
  }
}
