/** The JSON report of a solve: written by the command line, read by the studies. */
package vemdd.report;
