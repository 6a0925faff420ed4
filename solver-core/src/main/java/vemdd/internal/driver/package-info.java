/** Joins mesh, discretization and solver over all ranks, for the public classes. */
@Internal
package vemdd.internal.driver;

import vemdd.Internal;
