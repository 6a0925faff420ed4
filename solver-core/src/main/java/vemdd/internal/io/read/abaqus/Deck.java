package vemdd.internal.io.read.abaqus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.TextFile;
import vemdd.internal.parallel.Team;

/** The cards of an input file, with the files that it includes in their places. */
final class Deck {
  /** Abaqus's own limit, which also ends a file that includes itself. */
  private static final int DEEPEST_INCLUDE = 5;

  private static final int MOST_FILES = 4096;

  final List<Card> cards = new ArrayList<>();
  private final Team team;
  private int files;
  private long size;

  Deck(Cursor text, Team team) {
    this.team = team;
    scan(text, 0);
  }

  /** Returns the number of bytes in all files. */
  long size() {
    return size;
  }

  private void scan(Cursor text, int depth) {
    size += text.remaining();
    int from = text.position();
    while (text.hasToken()) {
      if (text.peek() != '*') {
        text.skipLine();
        continue;
      }
      addData(text.slice(from, text.position()));
      if (text.startsWith("**")) {
        text.skipLine();
      } else {
        add(new Card(text), depth);
      }
      from = text.position();
    }
    addData(text.slice(from, text.position()));
  }

  private void add(Card card, int depth) {
    if (!card.keyword.equals("INCLUDE")) {
      cards.add(card);
    }
    if (List.of("INCLUDE", "NODE", "ELEMENT").contains(card.keyword)
        && (card.has("INPUT") || card.keyword.equals("INCLUDE"))) {
      if (depth == DEEPEST_INCLUDE || ++files > MOST_FILES) {
        throw card.error(
            ("passes the limit of " + MOST_FILES + " included files, " + DEEPEST_INCLUDE)
                + " deep; does a file include itself?");
      }
      Path file = TextFile.namedBy(card.place, card.get("INPUT"));
      scan(TextFile.scan(file.toString(), TextFile.load(file, team)), depth + 1);
    }
  }

  private void addData(Cursor lines) {
    if (lines.hasToken()) {
      if (cards.isEmpty()) {
        throw lines.expected("a keyword of Abaqus, such as *Heading or *Node,");
      }
      cards.get(cards.size() - 1).data.add(lines);
    }
  }
}
