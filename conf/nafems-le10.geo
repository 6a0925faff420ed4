// NAFEMS LE10: a quarter of a thick plate between two ellipses. Lengths are in metres.
//   gmsh -3 nafems-le10.geo
SetFactory("OpenCASCADE");
Point(1) = {0, 0, 0};
Point(2) = {2, 0, 0};   // under D, where the stress is wanted
Point(3) = {3.25, 0, 0};
Point(4) = {0, 2.75, 0};
Point(5) = {0, 1, 0};

Line(1) = {2, 3};
Ellipse(2) = {3, 1, 3, 4};
Line(3) = {4, 5};
Ellipse(4) = {5, 1, 2, 2};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};

// Quadrilaterals, which shrink towards D.
Transfinite Curve{1, -3} = 8 Using Progression 1.3;
Transfinite Curve{2} = 13 Using Progression 1.1;
Transfinite Curve{-4} = 13 Using Progression 1.3;
Transfinite Surface{1};
Recombine Surface{1};

// Hexahedra grow both ways from the middle plane, so the mesh has the line that is held.
// Each list holds the far face, the volume, and then a face for each curve.
up[] = Extrude {0, 0, 0.3} {Surface{1}; Layers{{1, 1, 1}, {0.5, 0.85, 1}}; Recombine;};
down[] = Extrude {0, 0, -0.3} {Surface{1}; Layers{2}; Recombine;};

Physical Volume("plate") = {up[1], down[1]};
Physical Surface("top") = {up[0]};
Physical Surface("cuts") = {up[2], up[4], down[2], down[4]};
Physical Surface("outer") = {up[3], down[3]};
Physical Curve("midline") = {2};
