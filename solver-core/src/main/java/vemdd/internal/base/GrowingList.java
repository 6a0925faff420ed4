package vemdd.internal.base;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * An immutable list that is extended in constant time. A longer list shares its store with the
 * shorter one, which is copied only if it is extended a second time.
 */
public final class GrowingList<T> extends AbstractList<T> implements RandomAccess {
  private final List<T> store;
  private final int size;

  private GrowingList(List<T> store) {
    this.store = store;
    size = store.size();
  }

  /** Returns a list followed by one more item. */
  public static <T> List<T> plus(List<T> list, T item) {
    if (list instanceof GrowingList<T> growing) {
      synchronized (growing.store) {
        if (growing.store.size() == growing.size) {
          growing.store.add(item);
          return new GrowingList<>(growing.store);
        }
      }
    }
    List<T> copy = new ArrayList<>(list);
    copy.add(item);
    return new GrowingList<>(copy);
  }

  @Override
  public T get(int index) {
    synchronized (store) {
      return store.get(Objects.checkIndex(index, size));
    }
  }

  @Override
  public int size() {
    return size;
  }
}
