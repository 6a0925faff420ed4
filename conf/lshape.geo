// An L-shape, graded towards its re-entrant corner.
//   gmsh -2 lshape.geo -o lshape.msh
far = 0.25;
near = 0.01;
Point(1) = {0, 0, 0, near};
Point(2) = {1, 0, 0, far};
Point(3) = {1, 1, 0, far};
Point(4) = {-1, 1, 0, far};
Point(5) = {-1, -1, 0, far};
Point(6) = {0, -1, 0, far};
For i In {1:6}
  Line(i) = {i, i % 6 + 1};
EndFor
Curve Loop(1) = {1:6};
Plane Surface(1) = {1};
Physical Curve("corner") = {1, 6};
Physical Curve("outside") = {2:5};
Physical Surface("plate") = {1};
Mesh.RecombineAll = 1;
