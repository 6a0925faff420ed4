package vemdd.internal.dd.constraint;

/** The size of one level of the preconditioner. The last is a single subdomain. */
public record Level(int subdomains, long unknowns) {}
