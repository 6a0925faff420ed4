package vemdd.cli;

import java.util.List;

/** Labelled lines for the terminal. Control characters, as a file's names may hold, are masked. */
final class Listing {
  private static final int LABEL_WIDTH = 12;
  private static final int WIDTH = 100;

  private final StringBuilder text = new StringBuilder();

  /** Adds a line of items with commas between them, folded where it is long; none for no items. */
  Listing add(String label, List<String> items) {
    StringBuilder line = new StringBuilder(label + " ".repeat(LABEL_WIDTH - label.length()));
    for (int i = 0; i < items.size(); i++) {
      String item = items.get(i).replaceAll("\\p{Cc}", "?");
      if (i > 0 && line.length() + item.length() + 2 >= WIDTH) {
        text.append(line).append(",\n");
        line = new StringBuilder(" ".repeat(LABEL_WIDTH));
      } else if (i > 0) {
        line.append(", ");
      }
      line.append(item);
    }
    if (!items.isEmpty()) {
      text.append(line).append('\n');
    }
    return this;
  }

  Listing add(String label, String... items) {
    return add(label, List.of(items));
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
