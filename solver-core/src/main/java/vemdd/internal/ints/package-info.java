/** Lists, pairs, groups and numberings of ints, without boxing. */
@Internal
package vemdd.internal.ints;

import vemdd.Internal;
