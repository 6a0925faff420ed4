// An angle bracket, 8 mm thick and 40 mm wide, with a fillet and a hole. Lengths are in mm.
//   gmsh -3 bracket.geo
SetFactory("OpenCASCADE");
Mesh.MeshSizeMax = 6;
Mesh.MeshSizeFromCurvature = 24;

// The leg on the wall and the arm are what is left when a rounded block is cut away.
Box(1) = {0, 0, 0, 80, 40, 50};
Box(2) = {16, 0, 8, 64, 40, 42};
Box(3) = {8, 0, 16, 72, 40, 34};
Cylinder(4) = {16, 0, 16, 0, 40, 0, 8};
Cylinder(5) = {62, 20, 0, 0, 0, 8, 8};
BooleanDifference(6) = {Volume{1}; Delete;}{Volume{2:5}; Delete;};

e = 1e-3;
Physical Volume("steel") = {6};
Physical Surface("wall") = Surface In BoundingBox{-e, -e, -e, e, 40 + e, 50 + e};
Physical Surface("hole") = Surface In BoundingBox{54 - e, 12 - e, -e, 70 + e, 28 + e, 8 + e};
