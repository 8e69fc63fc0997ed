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
  // a String, an Iterable or a Map. Build maps with object(), since Map.of throws on a null.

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

  /** Throw new Skipped("why") for an input that the port is not for. That is no failure. */
  static final class Skipped extends Exception {
    private static final long serialVersionUID = 1;

    Skipped(String why) {
      super(why);
    }
  }

  interface Op {
    Object answer(int api, Map<?, ?> args) throws Exception;
  }

  static Object getUserId(int api, Map<?, ?> args) {
    return ((Number) args.get("uid")).intValue() / 100000;
  }

  static Object readUserDump(int api, Map<?, ?> args) throws Refused, Skipped {
    byte[] file = Base64.getDecoder().decode((String) args.get("data"));
    if (file.length >= 2 && file[0] == (byte) 0xff && file[1] == (byte) 0xfe)
      throw new Skipped("the port does not read UTF-16");
    try {
      List<Object> users = new ArrayList<>();
      for (long id : parseUserIds(file)) users.add(object("id", id));
      return users;
    } catch (DumpException e) {
      // Catch only what the port throws on purpose. answer() reports the rest.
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
    // The commands that the port runs. `uidspec ops --op read_user_dump` lists the choices.
    hello.put("takes", object("read_user_dump", List.of("pm list users")));
    // The parts of a result that the port has: here each user's id, but no name or flags.
    hello.put("fields", object("read_user_dump", List.of("*.id")));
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
      Map<?, ?> request = (Map<?, ?>) new JsonReader(line).value();
      Map<String, Object> reply = object("id", request.get("id"));
      reply.putAll(answer(request));
      replies.print(toJson(reply) + "\n");
      replies.flush();
    }
  }

  static Map<String, Object> answer(Map<?, ?> request) {
    if (request.get("op").equals("hello"))
      return object("ok", greeting());
    int api = ((Number) request.get("api")).intValue();
    try {
      return object("ok", OPS.get(request.get("op")).answer(api, (Map<?, ?>) request.get("args")));
    } catch (Refused refusal) {
      if (refusal.getCause() == null)
        return object("error", refusal.getMessage());
      return object("error", refusal.getMessage(), "message", refusal.getCause().toString());
    } catch (Skipped why) {
      return object("skip", why.getMessage());
    } catch (Exception | StackOverflowError error) {
      // No case expects this error, so it fails wherever answers are compared. A crash would also
      // fail the `strict` inputs, which no device gives, and cost a restart for each.
      return object("error", "exception", "message", error.toString());
    }
  }

  /** A map of a key, its value, the next key and so on. A value may be null. */
  static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> members = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2)
      members.put((String) keysAndValues[i], keysAndValues[i + 1]);
    return members;
  }

  /** Writes only ASCII, so the platform's encoding does not matter. */
  static String toJson(Object value) {
    if (value == null || value instanceof Boolean || value instanceof Number) {
      return String.valueOf(value);
    }
    if (value instanceof Map) {
      StringJoiner members = new StringJoiner(",", "{", "}");
      ((Map<?, ?>) value).forEach((k, v) -> members.add(toJson("" + k) + ":" + toJson(v)));
      return members.toString();
    }
    if (value instanceof Iterable) {
      StringJoiner items = new StringJoiner(",", "[", "]");
      for (Object item : (Iterable<?>) value) items.add(toJson(item));
      return items.toString();
    }
    StringBuilder text = new StringBuilder("\"");
    for (char c : value.toString().toCharArray()) {
      boolean isSafe = c >= ' ' && c <= '~' && c != '"' && c != '\\';
      text.append(isSafe ? String.valueOf(c) : String.format("\\u%04x", (int) c));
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
