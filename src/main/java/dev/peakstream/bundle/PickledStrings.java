package dev.peakstream.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.peakstream.lab.BadInputException;
import dev.peakstream.lab.Limits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Takes the strings out of a pickled NumPy object array (protocols 2 to 5). The opcodes build only
 * lists, text and numbers: a name in the pickle is compared with NumPy's, and never looked up.
 */
final class PickledStrings {
  private static final Pattern NUMPY_NAME =
      Pattern.compile(
          "numpy\\._?core\\.multiarray (_reconstruct|scalar)|numpy (ndarray|dtype)|_codecs encode");
  private static final Object IRRELEVANT = new Object();

  private record Name(String text) {}

  /** A list, a tuple, or the state of an object. */
  private record Items(List<Object> values) {}

  private final ByteBuffer in;
  private final List<Object> stack = new ArrayList<>();
  private final Deque<Integer> marks = new ArrayDeque<>();
  private final Map<Integer, Object> memo = new HashMap<>();

  private PickledStrings(ByteBuffer in) {
    this.in = in.order(ByteOrder.LITTLE_ENDIAN);
  }

  static List<String> read(ByteBuffer pickle) {
    try {
      // An array's state ends with the list of its elements.
      List<Object> state = ((Items) new PickledStrings(pickle).run()).values;
      return ((Items) state.get(state.size() - 1)).values.stream().map(String.class::cast).toList();
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new BadInputException("its pickle is not an array of strings", e);
    }
  }

  private Object run() {
    for (int opcode = unsignedByte(); opcode != '.'; opcode = unsignedByte()) {
      step(opcode);
    }
    return pop();
  }

  private void step(int opcode) {
    switch (opcode) {
      case 0x80 -> bytes(1); // PROTO
      case 0x95 -> bytes(8); // FRAME
      case 'N', 0x88, 0x89 -> stack.add(IRRELEVANT); // None, True, False
      case 'K' -> stack.add(unsignedByte());
      case 'M' -> stack.add(Short.toUnsignedInt(in.getShort()));
      case 'J' -> stack.add(in.getInt());
      case 'X' -> stack.add(new String(bytes(in.getInt()), UTF_8));
      case 0x8c -> stack.add(new String(bytes(unsignedByte()), UTF_8));
      case 'B' -> stack.add(bytes(in.getInt()));
      case 'C' -> stack.add(bytes(unsignedByte()));
      case 'c' -> stack.add(name(line() + " " + line()));
      case 0x93 ->
          stack.add(name(top(2).stream().map(String.class::cast).collect(Collectors.joining(" "))));
      case '(' -> marks.push(stack.size());
      case ']', ')' -> stack.add(new Items(new ArrayList<>()));
      case 't' -> stack.add(new Items(sinceMark()));
      case 0x85, 0x86, 0x87 -> stack.add(new Items(top(opcode - 0x84))); // TUPLE1 to TUPLE3
      case 'a' -> extend(top(1));
      case 'e' -> extend(sinceMark());
      case 'b' -> extend(((Items) pop()).values); // BUILD
      case 'R' -> reduce(((Items) pop()).values, (Name) pop());
      case 'q' -> memo.put(unsignedByte(), peek());
      case 'r' -> memo.put(in.getInt(), peek());
      case 0x94 -> memo.put(memo.size(), peek());
      case 'h' -> stack.add(requireNonNull(memo.get(unsignedByte())));
      case 'j' -> stack.add(requireNonNull(memo.get(in.getInt())));
      default ->
          throw new BadInputException("its pickle holds more than strings (opcode " + opcode + ")");
    }
  }

  private static Name name(String text) {
    if (!NUMPY_NAME.matcher(text).matches()) {
      throw new BadInputException("its pickle names something other than a NumPy array");
    }
    return new Name(text);
  }

  /** A {@code numpy.str_} is a scalar made from UTF-32 bytes. Anything else awaits its state. */
  private void reduce(List<Object> arguments, Name callable) {
    stack.add(
        callable.text.endsWith("scalar")
            ? new String((byte[]) arguments.get(1), NpyArray.UTF_32LE)
            : new Items(new ArrayList<>()));
  }

  private void extend(List<Object> values) {
    List<Object> target = ((Items) peek()).values;
    Limits.check("its pickle", "elements", (long) target.size() + values.size(), in.capacity());
    target.addAll(values);
  }

  private List<Object> sinceMark() {
    return top(stack.size() - marks.pop());
  }

  private List<Object> top(int count) {
    List<Object> view = stack.subList(stack.size() - count, stack.size());
    List<Object> taken = new ArrayList<>(view);
    view.clear();
    return taken;
  }

  private Object peek() {
    return stack.get(stack.size() - 1);
  }

  private Object pop() {
    return stack.remove(stack.size() - 1);
  }

  private int unsignedByte() {
    return Byte.toUnsignedInt(in.get());
  }

  private byte[] bytes(int count) {
    byte[] bytes = new byte[Objects.checkIndex(count, in.remaining() + 1)];
    in.get(bytes);
    return bytes;
  }

  private String line() {
    StringBuilder line = new StringBuilder();
    for (int c = unsignedByte(); c != '\n'; c = unsignedByte()) {
      line.append((char) c);
    }
    return line.toString();
  }
}
