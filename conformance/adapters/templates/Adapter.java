// A uidspec adapter to copy, for Java 11 or later. Put your own code behind the ops in OPS, then:
//
//     uidspec run --skip-tag quirk -- java Adapter.java
//
// `java -cp your.jar Adapter.java` reaches your classes, Kotlin's too. `uidspec ops` lists every op
// and its arguments.
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

public final class Adapter {
  // Your port: replace this part with an import.

  /** The port's own way of refusing a file. */
  static final class DumpException extends Exception {
    private static final long serialVersionUID = 1;

    DumpException(String why) {
      super(why);
    }
  }

  static final Pattern USER_INFO = Pattern.compile("(?dm)^[ \\t]*UserInfo\\{(\\d{1,10}):");

  /** The users in the output of `pm list users`. */
  static List<Long> parseUserIds(byte[] dump) throws DumpException {
    List<Long> ids = new ArrayList<>();
    Matcher matcher = USER_INFO.matcher(new String(dump, StandardCharsets.UTF_8));
    while (matcher.find()) ids.add(Long.valueOf(matcher.group(1)));
    if (ids.isEmpty())
      throw new DumpException("no user is listed");
    return ids;
  }

  // The ops. Each gets the API level and the op's arguments, and returns null, a Boolean, a Number,
  // a String, an Iterable or a Map.

  /** Throw new Refused("not_found") where Android fails; the text is the error's name. */
  static final class Refused extends Exception {
    private static final long serialVersionUID = 1;

    Refused(String name) {
      super(name);
    }

    /** The cause's text tells one fault from another in the report. */
    Refused(String name, Exception cause) {
      super(name, cause);
    }
  }

  interface Op {
    Object answer(int api, Map<?, ?> args) throws Refused;
  }

  static Object getUserId(int api, Map<?, ?> args) {
    return ((Number) args.get("uid")).intValue() / 100000;
  }

  static Object readUserDump(int api, Map<?, ?> args) throws Refused {
    byte[] file = Base64.getDecoder().decode((String) args.get("data"));
    try {
      List<Object> users = new ArrayList<>();
      for (long id : parseUserIds(file)) users.add(Map.of("id", id));
      return users;
    } catch (DumpException e) {
      // Catch only what the port throws on purpose. Anything else should show as a crash.
      throw new Refused("malformed", e);
    }
  }

  static final Map<String, Op> OPS =
      Map.of("get_user_id", Adapter::getUserId, "read_user_dump", Adapter::readUserDump);

  static Object greeting() {
    Map<String, Object> hello = new LinkedHashMap<>();
    hello.put("name", "my-port");
    hello.put("ops", OPS.keySet());
    hello.put("api", List.of(17, 36));
    // The parts of a result that the port has: here each user's id, but no name or flags.
    hello.put("fields", Map.of("read_user_dump", List.of("*.id")));
    // The inputs that it does not take: here binary files. Remove these if it reads them.
    hello.put("skip_tags", List.of("abx", "axml"));
    return hello;
  }

  // The protocol. Nothing below needs changing.

  public static void main(String[] unused) throws IOException {
    PrintStream replies = System.out;
    System.setOut(System.err); // What the port prints goes to the log.
    var requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      replies.print(toJson(replyTo((Map<?, ?>) new JsonReader(line).value())) + "\n");
      replies.flush();
    }
  }

  static Object replyTo(Map<?, ?> request) {
    Map<String, Object> reply = new LinkedHashMap<>();
    reply.put("id", request.get("id"));
    try {
      if (request.get("op").equals("hello")) {
        reply.put("ok", greeting());
      } else {
        int api = ((Number) request.get("api")).intValue();
        reply.put("ok", OPS.get(request.get("op")).answer(api, (Map<?, ?>) request.get("args")));
      }
    } catch (Refused refusal) {
      reply.put("error", refusal.getMessage());
      if (refusal.getCause() != null)
        reply.put("message", refusal.getCause().toString());
    }
    return reply;
  }

  /** Writes only ASCII, so the platform's encoding does not matter. */
  static String toJson(Object value) {
    if (value == null || value instanceof Boolean || value instanceof Number) {
      return String.valueOf(value);
    }
    if (value instanceof Map) {
      StringJoiner members = new StringJoiner(",", "{", "}");
      ((Map<?, ?>) value).forEach((k, v) -> members.add(toJson(k.toString()) + ":" + toJson(v)));
      return members.toString();
    }
    if (value instanceof Iterable) {
      StringJoiner items = new StringJoiner(",", "[", "]");
      for (Object item : (Iterable<?>) value) items.add(toJson(item));
      return items.toString();
    }
    StringBuilder text = new StringBuilder("\"");
    for (char c : ((CharSequence) value).toString().toCharArray()) {
      boolean isPlain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
      text.append(isPlain ? String.valueOf(c) : String.format("\\u%04x", (int) c));
    }
    return text.append('"').toString();
  }

  /** Reads any well-formed JSON, into the types that toJson takes. A number is a BigDecimal. */
  static final class JsonReader {
    private final String text;
    private int at = 0;

    JsonReader(String text) {
      this.text = text;
    }

    Object value() {
      if (take("{")) {
        Map<Object, Object> members = new LinkedHashMap<>();
        for (; !take("}"); take(",")) {
          Object key = value();
          take(":");
          members.put(key, value());
        }
        return members;
      }
      if (take("[")) {
        List<Object> items = new ArrayList<>();
        for (; !take("]"); take(",")) items.add(value());
        return items;
      }
      if (take("\""))
        return restOfString();
      if (take("true"))
        return true;
      if (take("false"))
        return false;
      if (take("null"))
        return null;
      int start = at;
      while (isAtOneOf("+-.0123456789Ee")) at++;
      return new BigDecimal(text.substring(start, at));
    }

    private String restOfString() {
      StringBuilder string = new StringBuilder();
      for (char c = text.charAt(at++); c != '"'; c = text.charAt(at++)) {
        if (c != '\\') {
          string.append(c);
        } else if (text.charAt(at) == 'u') {
          string.append((char) Integer.parseInt(text.substring(at + 1, at + 5), 16));
          at += 5;
        } else {
          string.append("\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(text.charAt(at++))));
        }
      }
      return string.toString();
    }

    private boolean take(String token) {
      while (isAtOneOf(" \t\r\n")) at++;
      if (!text.startsWith(token, at))
        return false;
      at += token.length();
      return true;
    }

    private boolean isAtOneOf(String characters) {
      return at < text.length() && characters.indexOf(text.charAt(at)) >= 0;
    }
  }
}
