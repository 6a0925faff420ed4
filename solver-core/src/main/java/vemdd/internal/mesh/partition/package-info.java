/** Divides the cells of a mesh into subdomains, and those into connected pieces. */
@Internal
package vemdd.internal.mesh.partition;

import vemdd.Internal;
