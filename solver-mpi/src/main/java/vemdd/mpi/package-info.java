/**
 * Runs a program on several processes (ranks) that talk through MPJ Express. {@link
 * vemdd.mpi.Ranks} is the entry point.
 *
 * <p>MPJ Express carries the data but does not notice failures. So each rank also keeps a {@code
 * Lifeline} to one {@code Supervisor}, which lives in the launcher or, under a foreign launcher, in
 * rank 0, and which alone decides how the run ends.
 */
package vemdd.mpi;
