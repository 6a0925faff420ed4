/** The command line: options, case files, and what a run prints and writes. */
package vemdd.cli;
