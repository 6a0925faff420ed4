package vemdd.internal.linalg.krylov;

/** The inner products among two vectors x and y. Over many ranks, three cost no more than one. */
public record Products(double xx, double xy, double yy) {}
