/**
 * The stress of an elastic solution, recovered on patches of cells, and the grids that show it. A
 * stress is an array of xx, yy, zz, xy and, in 3D, yz and xz, which is the order of VTK.
 */
package vemdd.internal.vem.stress;
