/**
 * Tables and plots from many solves. A study knows the solver only as a script would: by the
 * options of {@code solve} and by its report.
 */
package vemdd.study;
