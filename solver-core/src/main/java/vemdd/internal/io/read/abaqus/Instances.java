package vemdd.internal.io.read.abaqus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vemdd.internal.base.Pair;
import vemdd.internal.io.read.scan.Cursor;

/**
 * The <i>scopes</i> in which nodes, elements and sets have their numbers and names: the model
 * itself, and each instance of a part. A <i>key</i> is the pair of a scope and a number in it.
 */
final class Instances {
  static final int MODEL = 0;

  private final List<String> names = new ArrayList<>(List.of(""));
  private final Map<String, Integer> scopes = new HashMap<>();

  /** Returns the scope that an *Instance opens. */
  int add(Card instance) {
    if (scopes.put(Card.plain(instance.get("NAME")), names.size()) != null) {
      throw instance.error("repeats the name " + Cursor.quote(instance.get("NAME")));
    }
    names.add(instance.get("NAME"));
    return names.size() - 1;
  }

  int count() {
    return names.size() - 1;
  }

  /** Returns the scope of an instance, or -1. */
  int find(String name) {
    return scopes.getOrDefault(Card.plain(name), -1);
  }

  String name(int scope) {
    return names.get(scope);
  }

  /** Returns a name as the model refers to it, such as Part-1-1.Top. */
  String qualified(int scope, String name) {
    return scope == MODEL ? name : name(scope) + "." + name;
  }

  String describe(long key) {
    return qualified(Pair.first(key), Integer.toString(Pair.second(key)));
  }
}
