/** PNG pictures of meshes and fields, and charts. None needs a display. */
package vemdd.plot;
