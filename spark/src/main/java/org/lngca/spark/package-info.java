/** The batch as a Spark job. Its contract is the command line; only the entry points are public. */
@NullMarked
package org.lngca.spark;

import org.jspecify.annotations.NullMarked;
