/** Sparse and dense Cholesky, nested dissection, kernels, and conjugate gradients. */
@Internal
package vemdd.internal.linalg;

import vemdd.Internal;
