/** Subdomain matrices from other discretizations: their checks, sharing and files. */
@Internal
package vemdd.internal.algebraic;

import vemdd.Internal;
