package vemdd.internal.io.read.mat;

import io.jhdf.HdfFile;
import io.jhdf.api.Node;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import vemdd.InputException;
import vemdd.internal.io.read.mat.MatFile.Variable;
import vemdd.internal.io.read.scan.Expansion;

/** A MAT-file of version 7.3: an HDF5 file behind MATLAB's header, which jHDF reads. */
final class Hdf5File {
  final String name;
  final Expansion expansion;
  private final HdfFile content;

  private Hdf5File(String name, ByteBuffer bytes, Expansion expansion) {
    this.name = name;
    this.expansion = expansion;
    content = guard(name, () -> HdfFile.fromByteBuffer(bytes.slice()));
    if (content.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > bytes.limit()) {
      throw new InputException(name + ": the file is shorter than it says; it is truncated");
    }
  }

  /** Returns the variables. Links, which may lead to other files, are not followed. */
  static Map<String, Variable> variables(String name, ByteBuffer bytes, Expansion expansion) {
    Hdf5File file = new Hdf5File(name, bytes, expansion);
    Map<String, Variable> variables = new LinkedHashMap<>();
    for (Node node : guard(name, file.content::getChildren).values()) {
      // The groups #refs# and #subsystem# hold the content of cell arrays and objects.
      if (!node.isLink() && !node.getName().startsWith("#")) {
        MatArray array = guard(name, () -> new Hdf5Array(file, node));
        variables.put(node.getName(), new Variable(array, () -> array));
      }
    }
    return variables;
  }

  Node at(long address) {
    return content.getNodeByAddress(address);
  }

  /** Runs a call of jHDF, which trusts a file's sizes and addresses and so may fail in any way. */
  static <T> T guard(String name, Supplier<T> call) {
    try {
      return call.get();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      throw new InputException(
          (name + ": the HDF5 data of this MAT v7.3 file is truncated, damaged or too large for")
              + " the heap; if MATLAB loads it, save it again with save('mesh.mat', '-v7')",
          e);
    }
  }
}
