package vemdd.mpi;

import vemdd.InputException;

/** Where the supervisor listens, and the secret token by which it knows its own ranks. */
record Contact(String host, int port, String token) {
  static Contact parse(String text) {
    String[] parts = text.strip().split(",", -1);
    if (parts.length != 3 || !parts[1].matches("[0-9]{1,5}")) {
      throw new InputException("'" + text + "' is not the address of a run");
    }
    return new Contact(parts[0], Integer.parseInt(parts[1]), parts[2]);
  }

  String encode() {
    return host + "," + port + "," + token;
  }
}
