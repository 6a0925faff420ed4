package vemdd.internal.io.read.abaqus;

import java.util.Iterator;
import vemdd.InputException;
import vemdd.internal.io.read.scan.Cursor;

/** Steps through the data lines of a card, whose fields commas separate. */
final class DataLines {
  private final Iterator<Cursor> runs;
  private Cursor run;
  private Cursor line;
  private int lineStart;
  private boolean comma;

  DataLines(Card card) {
    runs = card.data.iterator();
    lineStart = card.place.position();
    run = card.place.slice(lineStart, lineStart);
    line = run;
  }

  /** Moves to the next line, and tells whether there is one. */
  boolean next() {
    while (!run.hasToken()) {
      if (!runs.hasNext()) {
        return false;
      }
      run = runs.next().copy();
    }
    lineStart = run.position();
    run.skipLine();
    line = run.slice(lineStart, run.position());
    return true;
  }

  boolean hasField() {
    return line.hasToken();
  }

  /** Tells whether a field follows on this line or, after a final comma, on the next. */
  boolean continues() {
    return hasField() || (comma && next());
  }

  /** Tells whether the next field has only digits. */
  boolean atNumber() {
    Cursor rest = line.copy();
    boolean digits = false;
    for (rest.hasToken(); rest.peek() >= '0' && rest.peek() <= '9'; rest.nextByte()) {
      digits = true;
    }
    return digits && (!rest.hasToken() || rest.peek() == ',');
  }

  /** Takes the number of a node or an element. */
  int nextId() {
    Cursor field = field();
    int id = field.hasToken() ? field.nextInt() : -1;
    if (id < 0 || field.hasToken()) {
      throw error("expected whole numbers that are not negative, with commas between them");
    }
    return id;
  }

  /** Takes a number; an empty or absent field means 0. */
  double nextDouble() {
    Cursor field = field();
    double value = field.hasToken() ? field.nextDouble() : 0;
    if (field.hasToken()) {
      throw error("expected numbers with commas between them");
    }
    return value;
  }

  /** Takes a name, which may be empty. */
  String nextName() {
    return Card.unquoted(field().restOfLine());
  }

  private Cursor field() {
    int from = line.position();
    comma = line.skipPast(",");
    return line.slice(from, line.position() - (comma ? 1 : 0));
  }

  InputException error(String message) {
    return line.slice(lineStart, lineStart).error(message);
  }
}
