(** Generated from the package [reductions] by [nox -s coq -- --record]. *)

From Coq Require Import List ZArith.
From SN3DM Require Import Statement Maps.Symmetric.
Import ListNotations.

Definition paper : gadget := {|
  roles := [(* P1 *) Role (31) (0) [0; 3; 0; 0]; (* P2 *) Role (8) (0) [0; 0; 3; 0]; (* P3 *) Role (261) (0) [0; 0; 0; 3];
    (* Q1 *) Role (184) (2) [0; 0; -3; 0]; (* Q2 *) Role (85) (-2) [3; -3; 3; 0]; (* Q3 *) Role (177) (-2) [3; -2; 1; 1];
    (* Q4 *) Role (115) (2) [0; 2; -4; -1]; (* Q5 *) Role (23) (2) [0; 1; -2; -2]; (* Q6 *) Role (16) (-2) [3; -1; 2; -1];
    (* Q7 *) Role (27) (1) [0; 2; -1; -1]; (* Q8 *) Role (89) (-3) [3; -2; 4; 1]; (* Q9 *) Role (188) (1) [0; 1; -2; 1];
    (* Q10 *) Role (96) (1) [0; 0; 0; 0]];
  fillers := [(0, 3, 4); (1, 5, 6); (2, 7, 8); (3, 9, 10); (4, 9, 11); (5, 9, 12); (6, 10, 12); (7, 10, 11); (8, 11, 12)]%nat;
  scaffold := [(4, 0, 3); (3, 4, 0); (1, 5, 6); (5, 6, 1); (2, 7, 8); (8, 2, 7); (10, 3, 9); (9, 11, 4); (12, 9, 5); (6, 12, 10); (7, 10, 11); (11, 8, 12)]%nat;
  ports := (0, 1, 2)%nat; code_target := 300; source_scale := 3 |}.

(** N4DM. For A, B and C: the power of R that holds the vertex, and the multiples of R^3. *)
Definition four_places := [2; 1; 0]. Definition four_headroom := 1.
Definition four_actual := [2; 0; 0]. Definition four_dummy := [0; 1; 1].
Definition four_edge_top := 2. Definition four_target_top := 4.

(** Table II.2. By kind: the role code, and the multiples of the item's value and of the target. *)
Definition split_A := [20; 1; 0]. Definition split_L := [1; -1; 1]. Definition split_B := [70; 1; 0].
Definition split_C := [30; 1; 0]. Definition split_F := [89; 0; 0]. Definition split_D := [69; 1; 0].
Definition split_R := [10; 1; 0].
Definition split_target := 100. Definition split_scale := 300.

(** Table III.2. By kind: the multiples of 1, i, i^2, j, j^2 and k. *)
Definition pair_A := [0; -1; -1; 0; 0; 0]. Definition pair_L := [1; 1; 1; 1; 1; 0].
Definition pair_B := [0; 0; 0; -1; -1; 0]. Definition pair_C := [1; 0; 0; 0; 0; 1].
Definition pair_F := [-1; -2; -2; -2; -2; 0]. Definition pair_R := [0; 1; 1; 1; 1; 0].
Definition pair_D := [-2; -1; -1; -1; -1; -1].
