/** The database itself: the pool of connections, the embedded PostgreSQL, and backup and restore. */
@NullMarked
package dev.packsight.database;

import org.jspecify.annotations.NullMarked;
