// A uidspec adapter for Android's own classes. It calls them by reflection, and offers each op
// whose class it finds and can run. On a phone or an emulator, once it is dexed and pushed:
//
//     uidspec run -- adb shell -T CLASSPATH=/data/local/tmp/adapter.jar app_process / \
//         AndroidAdapter
//
// Elsewhere its argument is the API level, as with Robolectric's jar of Android 14:
//
//     uidspec run -- java -cp .:android-all.jar AndroidAdapter 34
//
// docs/android.md has both recipes. This is Java 8 without lambdas or classes that Android lacks.
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UTFDataFormatException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;

public final class AndroidAdapter {
  static final String USER_HANDLE = "android.os.UserHandle";
  static final String PROCESS = "android.os.Process";
  static final String PULL_PARSER = "org.xmlpull.v1.XmlPullParser";
  static final String MINIMAL_ABX = "QUJYABAy//8AAWEzAAAR"; // <a/>

  /** Each op, its arguments, and for the arithmetic the static method that takes them as ints. */
  static final Op[] OPS = {
      new Op("get_user_id", "uid", USER_HANDLE, "getUserId"),
      new Op("get_app_id", "uid", USER_HANDLE, "getAppId"),
      new Op("get_uid", "user_id app_id", USER_HANDLE, "getUid"),
      new Op("is_same_user", "uid1 uid2", USER_HANDLE, "isSameUser"),
      new Op("is_same_app", "uid1 uid2", USER_HANDLE, "isSameApp"),
      new Op("is_app", "uid", USER_HANDLE, "isApp"),
      new Op("is_core", "uid", USER_HANDLE, "isCore"),
      new Op("is_isolated", "uid", USER_HANDLE, "isIsolated"),
      new Op("get_user_gid", "user_id", USER_HANDLE, "getUserGid"),
      new Op("get_shared_app_gid", "uid", USER_HANDLE, "getSharedAppGid"),
      new Op("get_app_id_from_shared_app_gid", "gid", USER_HANDLE, "getAppIdFromSharedAppGid"),
      new Op("get_cache_app_gid", "uid", USER_HANDLE, "getCacheAppGid"),
      new Op("is_sdk_sandbox", "uid", PROCESS, "isSdkSandboxUid"),
      new Op("to_sdk_sandbox_uid", "uid", PROCESS, "toSdkSandboxUid"),
      new Op("get_app_uid_for_sdk_sandbox", "uid", PROCESS, "getAppUidForSdkSandboxUid"),
      new Op("format_uid", "uid", 1000),
      new Op("parse_user_arg", "arg", "all"),
      new Op("getpwuid", "uid", 1000),
      new Op("getpwnam", "name", "system"),
      new Op("getgrnam", "name", "system"),
      new Op("decode_abx", "data", MINIMAL_ABX),
  };

  static Object call(Op op, Object[] args) throws Exception {
    switch (op.name) {
      case "format_uid":
        StringBuilder text = new StringBuilder();
        method(USER_HANDLE, "formatUid", StringBuilder.class, int.class)
            .invoke(null, text, args[0]);
        return text;
      case "parse_user_arg":
        return method(USER_HANDLE, "parseUserArg", String.class).invoke(null, args);
      case "getpwuid":
        return passwdField("getpwuid", int.class, args[0], "pw_name");
      case "getpwnam":
        return unsigned(passwdField("getpwnam", String.class, args[0], "pw_uid"));
      case "getgrnam":
        if (((String) args[0]).matches("[0-9]+"))
          throw new NoResult("skip", "getGidForName reads a number without asking bionic");
        Object gid = method(PROCESS, "getGidForName", String.class).invoke(null, args);
        if (gid.equals(-1))
          throw new NoResult("error", "not_found");
        return unsigned(gid);
      case "decode_abx":
        return decodeAbx(fromBase64((String) args[0]));
      default:
        return op.arithmetic().invoke(null, args);
    }
  }

  /** As call(), with Android's refusals under the protocol's names. */
  static Object answer(Op op, Object... args) throws Exception {
    try {
      return call(op, args);
    } catch (InvocationTargetException thrown) {
      Throwable cause = thrown.getCause();
      if (cause instanceof UTFDataFormatException)
        throw new NoResult("skip", "the portable parser reads no character of four bytes");
      if (cause instanceof Exception && op.name.equals("decode_abx"))
        throw new NoResult("error", "malformed", "message", cause.toString());
      if (cause instanceof IllegalArgumentException)
        throw new NoResult("error", "illegal_argument", "message", cause.getMessage());
      if (cause.getClass().getSimpleName().equals("ErrnoException"))
        throw new NoResult("error", "not_found");
      throw thrown;
    }
  }

  /** False if its class or method is missing, or needs native code that is not there. */
  static boolean works(Op op) {
    try {
      answer(op, op.sample);
      return true;
    } catch (NoResult refusal) {
      return true;
    } catch (InvocationTargetException broken) {
      if (!(broken.getCause() instanceof LinkageError))
        System.err.println(op.name + " is left out: " + broken.getCause());
      return false;
    } catch (Exception | LinkageError missing) {
      return false;
    }
  }

  static final class Op {
    final String name;
    final String[] argNames;
    final Object[] sample; // Arguments on which it must work to be offered.
    private String className;
    private String methodName;
    private Method found;

    Op(String name, String argNames, Object sample) {
      this.name = name;
      this.argNames = argNames.split(" ");
      this.sample = new Object[this.argNames.length];
      Arrays.fill(this.sample, sample);
    }

    Op(String name, String argNames, String className, String methodName) {
      this(name, argNames, 0);
      this.className = className;
      this.methodName = methodName;
    }

    Method arithmetic() throws Exception {
      if (found == null) {
        found = argNames.length == 1 ? method(className, methodName, int.class)
                                     : method(className, methodName, int.class, int.class);
      }
      return found;
    }
  }

  /** Carries the members of a reply that has no `ok`. */
  static final class NoResult extends Exception {
    private static final long serialVersionUID = 1;
    final transient Map<String, Object> reply;

    NoResult(Object... keysAndValues) {
      reply = object(keysAndValues);
    }

    /** A sweep may throw millions, and a trace is most of the cost of each. */
    @Override
    public Throwable fillInStackTrace() {
      return this;
    }
  }

  static Method method(String className, String name, Class<?>... types) throws Exception {
    Method method = Class.forName(className).getDeclaredMethod(name, types);
    method.setAccessible(true);
    return method;
  }

  static long unsigned(Object id) {
    return (Integer) id & 0xffffffffL;
  }

  static Object passwdField(String function, Class<?> type, Object key, String field)
      throws Exception {
    Object os = Class.forName("libcore.io.Libcore").getField("os").get(null);
    Object entry = method("libcore.io.Os", function, type).invoke(os, key);
    if (entry == null)
      throw new NoResult("error", "not_found");
    return entry.getClass().getField(field).get(entry);
  }

  /** Android's parser of ABX: the device's, or where native code is missing the portable one. */
  static Object abxParser(byte[] file) throws Exception {
    Method setInput = method(PULL_PARSER, "setInput", InputStream.class, String.class);
    Object parser;
    try {
      parser = method("android.util.Xml", "newBinaryPullParser").invoke(null);
      setInput.invoke(parser, new ByteArrayInputStream(fromBase64(MINIMAL_ABX)), "UTF-8");
    } catch (Exception | LinkageError unusable) {
      String portable = "com.android.modules.utils.BinaryXmlPullParser";
      parser = Class.forName(portable).getConstructor().newInstance();
    }
    setInput.invoke(parser, new ByteArrayInputStream(file), "UTF-8");
    return parser;
  }

  static final class Element {
    Object tag;
    final Map<Object, Object> attrs = new LinkedHashMap<>();
    final StringBuilder text = new StringBuilder();
    final List<Object> children = new ArrayList<>();
  }

  static Object decodeAbx(byte[] file) throws Exception {
    final int endDocument = 1, startTag = 2, endTag = 3, text = 4;
    Object parser = abxParser(file);
    Method next = method(PULL_PARSER, "next");
    Method attributeName = method(PULL_PARSER, "getAttributeName", int.class);
    Method attributeValue = method(PULL_PARSER, "getAttributeValue", int.class);
    Deque<Element> ancestors = new ArrayDeque<>();
    Element open = new Element();
    for (int event; (event = (Integer) next.invoke(parser)) != endDocument;) {
      if (event == startTag) {
        ancestors.push(open);
        open = new Element();
        open.tag = method(PULL_PARSER, "getName").invoke(parser);
        int count = (Integer) method(PULL_PARSER, "getAttributeCount").invoke(parser);
        for (int i = 0; i < count; i++)
          open.attrs.put(attributeName.invoke(parser, i), attributeValue.invoke(parser, i));
      } else if (event == text) {
        open.text.append(method(PULL_PARSER, "getText").invoke(parser));
      } else if (event == endTag) {
        if (ancestors.isEmpty())
          throw new NoResult("error", "malformed", "message", "an end tag closes nothing");
        ancestors.peek().children.add(object(
            "tag", open.tag, "attrs", open.attrs, "text", open.text, "children", open.children));
        open = ancestors.pop();
      }
    }
    // The parser takes the end of the bytes for the end of the document.
    if (!ancestors.isEmpty() || open.children.isEmpty())
      throw new NoResult("error", "malformed", "message", "the file is cut");
    return open.children;
  }

  // The protocol.

  public static void main(String[] words) throws Exception {
    PrintStream replies = System.out;
    System.setOut(System.err);
    int api = words.length > 0 ? Integer.parseInt(words[0]) : levelOfDevice();
    Map<Object, Op> ops = new LinkedHashMap<>();
    for (Op op : OPS) {
      if (works(op))
        ops.put(op.name, op);
    }
    if (ops.isEmpty())
      throw new IllegalStateException("none of Android's classes is on the class path");
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
    for (String line; (line = requests.readLine()) != null;) {
      Map<String, Object> request = parseRequest(line);
      Map<String, Object> reply = object("id", request.get("id"));
      try {
        reply.put("ok", request.get("op").equals("hello") ? greeting(ops, api) : ask(ops, request));
      } catch (NoResult none) {
        reply.putAll(none.reply);
      }
      replies.print(appendJson(new StringBuilder(), reply).append('\n'));
      replies.flush();
    }
  }

  static int levelOfDevice() {
    try {
      return Class.forName("android.os.Build$VERSION").getField("SDK_INT").getInt(null);
    } catch (Exception | LinkageError unusable) {
      throw new IllegalArgumentException("this is no device: give the API level as an argument");
    }
  }

  static Object greeting(Map<Object, Op> ops, int api) {
    List<Object> names = new ArrayList<>(ops.keySet());
    names.add("sweep");
    return object("name", "android", "ops", names, "api", Arrays.asList(api, api), "skip_tags",
        Arrays.asList("text", "axml"));
  }

  static Object ask(Map<Object, Op> ops, Map<String, Object> request) throws Exception {
    if (request.get("op").equals("sweep")) {
      return sweep(ops.get(request.get("args.op")), (Long) request.get("args.from"),
          (Long) request.get("args.count"));
    }
    Op op = ops.get(request.get("op"));
    Object[] args = new Object[op.argNames.length];
    for (int i = 0; i < args.length; i++) {
      Object arg = request.get("args." + op.argNames[i]);
      args[i] = arg instanceof Long ? (Object) ((Long) arg).intValue() : arg;
    }
    return answer(op, args);
  }

  static String sweep(Op op, long from, long count) throws Exception {
    CRC32 sum = new CRC32();
    for (long id = from; id < from + count; id++) {
      try {
        sum.update((answer(op, (int) id) + "\n").getBytes("UTF-8"));
      } catch (NoResult refusal) {
        sum.update('\n');
      }
    }
    return String.format(Locale.ROOT, "%08x", sum.getValue());
  }

  /** The strings and whole numbers of a request, under keys such as "id" and "args.uid". */
  static Map<String, Object> parseRequest(String line) {
    Map<String, Object> members = new HashMap<>();
    Deque<String> prefixes = new ArrayDeque<>();
    String key = null;
    for (int at = 0; at < line.length();) {
      char first = line.charAt(at++);
      if (first == '{' || first == '[') {
        prefixes.push(prefixes.isEmpty() ? "" : key + ".");
      } else if (first == '}' || first == ']') {
        prefixes.pop();
      } else if (first == '"') {
        StringBuilder text = new StringBuilder();
        at = readString(line, at, text);
        if (line.charAt(at) == ':') {
          key = prefixes.peek() + text;
        } else {
          members.put(key, text.toString());
        }
      } else if (first == '-' || Character.isDigit(first)) {
        int start = at - 1;
        while (",]}".indexOf(line.charAt(at)) < 0) at++;
        members.put(key, new BigDecimal(line.substring(start, at)).longValue());
      }
    }
    return members;
  }

  /** Reads from just after an opening quote, and gives the place after the closing one. */
  static int readString(String line, int at, StringBuilder text) {
    for (char c; (c = line.charAt(at++)) != '"'; text.append(c)) {
      if (c != '\\')
        continue;
      int escape = "\"\\/bfnrt".indexOf(line.charAt(at++));
      c = escape >= 0 ? "\"\\/\b\f\n\r\t".charAt(escape)
                      : (char) Integer.parseInt(line.substring(at, at += 4), 16);
    }
    return at;
  }

  /** Writes only ASCII. */
  static StringBuilder appendJson(StringBuilder json, Object value) {
    String comma = "";
    if (value instanceof Map) {
      json.append('{');
      for (Map.Entry<?, ?> member : ((Map<?, ?>) value).entrySet()) {
        appendJson(appendJson(json.append(comma), member.getKey()).append(':'), member.getValue());
        comma = ",";
      }
      return json.append('}');
    }
    if (value instanceof List) {
      json.append('[');
      for (Object item : (List<?>) value) {
        appendJson(json.append(comma), item);
        comma = ",";
      }
      return json.append(']');
    }
    if (!(value instanceof CharSequence))
      return json.append(value);
    json.append('"');
    for (char c : value.toString().toCharArray()) {
      if (c >= ' ' && c <= '~' && c != '"' && c != '\\') {
        json.append(c);
      } else {
        json.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      }
    }
    return json.append('"');
  }

  static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> members = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2)
      members.put((String) keysAndValues[i], keysAndValues[i + 1]);
    return members;
  }

  /** Android has java.util.Base64 only from API 26. */
  static byte[] fromBase64(String text) {
    String digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int i = 0, bits = 0; i < text.length() && text.charAt(i) != '='; i++) {
      bits = bits << 6 | digits.indexOf(text.charAt(i));
      if (i % 4 != 0)
        bytes.write(bits >> (6 - i % 4 * 2));
    }
    return bytes.toByteArray();
  }
}
