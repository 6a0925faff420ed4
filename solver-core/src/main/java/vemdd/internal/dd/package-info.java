/** BDDC and FETI-DP on local matrices and global numbers, whatever the discretization. */
@Internal
package vemdd.internal.dd;

import vemdd.Internal;
