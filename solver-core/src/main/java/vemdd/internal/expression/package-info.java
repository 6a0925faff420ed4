/** Arithmetic in x and y, compiled from text to a postfix program that can reach nothing else. */
package vemdd.internal.expression;
