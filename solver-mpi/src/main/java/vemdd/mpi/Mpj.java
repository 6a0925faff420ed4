package vemdd.mpi;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The few calls of MPJ Express that are used, on bytes in MPI.COMM_WORLD. They are bound by
 * reflection, so that one jar builds and runs with and without MPJ Express.
 */
final class Mpj {
  private static final int TAG = 1;

  private final List<String> arguments;
  private final int rank;
  private final int size;
  private final Object world;
  private final Object bytes;
  private final Method isend;
  private final Method recv;
  private final Method test;
  private final Method finish;

  /** Calls MPI.Init, which returns once all ranks have. */
  Mpj(ClassLoader loader, List<String> initArguments) {
    try {
      Class<?> mpi = loader.loadClass("mpi.MPI");
      Object given = initArguments.toArray(new String[0]);
      arguments = List.of((String[]) mpi.getMethod("Init", String[].class).invoke(null, given));
      world = mpi.getField("COMM_WORLD").get(null);
      bytes = mpi.getField("BYTE").get(null);
      Class<?> comm = loader.loadClass("mpi.Comm");
      Class<?>[] transfer = {
        Object.class, int.class, int.class, loader.loadClass("mpi.Datatype"), int.class, int.class
      };
      rank = (Integer) comm.getMethod("Rank").invoke(world);
      size = (Integer) comm.getMethod("Size").invoke(world);
      isend = comm.getMethod("Isend", transfer);
      recv = comm.getMethod("Recv", transfer);
      test = loader.loadClass("mpi.Request").getMethod("Test");
      finish = mpi.getMethod("Finalize");
    } catch (ReflectiveOperationException | LinkageError e) {
      throw failure("MPJ Express did not start", e);
    }
  }

  /** Returns what MPI.Init left of the arguments. */
  List<String> arguments() {
    return arguments;
  }

  int rank() {
    return rank;
  }

  int size() {
    return size;
  }

  /** Copies the bytes and starts to send them. Returns the request. */
  Object send(byte[] data, int offset, int count, int to) {
    try {
      return isend.invoke(world, data, offset, count, bytes, to, TAG);
    } catch (ReflectiveOperationException e) {
      throw failure("cannot send to rank " + to, e);
    }
  }

  /** Sleeps until a message of at most the given length has arrived. */
  void receive(byte[] data, int offset, int count, int from) {
    call(recv, world, data, offset, count, bytes, from, TAG);
  }

  /** Returns whether a send is complete, and if so frees its buffer. */
  boolean isComplete(Object request) {
    return call(test, request) != null;
  }

  void finish() {
    call(finish, null);
  }

  private static @Nullable Object call(Method method, @Nullable Object target, Object... args) {
    try {
      return method.invoke(target, args);
    } catch (ReflectiveOperationException e) {
      throw failure("MPJ Express failed in " + method.getName(), e);
    }
  }

  private static MpjException failure(String what, Throwable e) {
    return new MpjException(
        what, e instanceof InvocationTargetException call ? call.getTargetException() : e);
  }
}
