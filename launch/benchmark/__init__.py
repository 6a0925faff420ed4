"""The comparison of vemdd with hypre, GAMG, MUMPS and CHOLMOD that launch/bench runs."""
