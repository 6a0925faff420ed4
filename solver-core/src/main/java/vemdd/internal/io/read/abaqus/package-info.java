/** The mesh and the sets in an input file (.inp) of Abaqus or CalculiX. */
@Internal
package vemdd.internal.io.read.abaqus;

import vemdd.Internal;
