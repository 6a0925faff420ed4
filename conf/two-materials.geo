// A copper block on a steel plate that has a cooling pipe. Lengths are in metres.
//   gmsh -2 two-materials.geo -o two-materials.msh
h = 0.004;

// The plate, 100 mm by 40 mm, and the block on it.
Point(1) = {0, 0, 0, h};
Point(2) = {0.10, 0, 0, h};
Point(3) = {0.10, 0.04, 0, h};
Point(4) = {0.04, 0.04, 0, h};
Point(5) = {0.04, 0.06, 0, h};
Point(6) = {0.01, 0.06, 0, h};
Point(7) = {0.01, 0.04, 0, h};
Point(8) = {0, 0.04, 0, h};
For i In {1:8}
  Line(i) = {i, i % 8 + 1};
EndFor
Line(9) = {4, 7};

// The pipe.
Point(9) = {0.07, 0.02, 0, h / 2};
Point(10) = {0.08, 0.02, 0, h / 2};
Point(11) = {0.06, 0.02, 0, h / 2};
Circle(10) = {10, 9, 11};
Circle(11) = {11, 9, 10};

Curve Loop(1) = {1, 2, 3, 9, 7, 8};
Curve Loop(2) = {10, 11};
Plane Surface(1) = {1, 2};
Curve Loop(3) = {4, 5, 6, -9};
Plane Surface(2) = {3};

// The names that the case file uses.
Physical Surface("steel") = {1};
Physical Surface("copper") = {2};
Physical Curve("heater") = {5};
Physical Curve("pipe") = {10, 11};
Physical Curve("air") = {2, 3, 4, 6, 7, 8};
