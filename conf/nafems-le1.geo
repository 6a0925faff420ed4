// NAFEMS LE1: a quarter of the ring between two ellipses. Lengths are in metres.
//   gmsh -2 nafems-le1.geo
Point(1) = {0, 0, 0};
Point(2) = {2, 0, 0, 0.005};   // D, where the stress is wanted
Point(3) = {3.25, 0, 0, 0.2};
Point(4) = {0, 2.75, 0, 0.3};
Point(5) = {0, 1, 0, 0.2};

Line(1) = {2, 3};
Ellipse(2) = {3, 1, 3, 4};
Line(3) = {4, 5};
Ellipse(4) = {5, 1, 2, 2};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};

Physical Surface("membrane") = {1};
Physical Curve("cuts") = {1, 3};
Physical Curve("outer") = {2};
