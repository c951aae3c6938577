(** Generated from the package [reductions] by [nox -s coq -- --record]. *)

From Coq Require Import List ZArith.
From SN3DM Require Import Statement Maps.Symmetric.
Import ListNotations.

Definition hub_gadget : gadget := {|
  roles := [(* P1 *) Role (1) (0) [0; 3; 0; 0]; (* P2 *) Role (37) (0) [0; 0; 3; 0]; (* P3 *) Role (46) (0) [0; 0; 0; 3];
    (* Q1 *) Role (32) (2) [3; -2; 0; 0]; (* R1 *) Role (51) (-2) [0; -1; 0; 0]; (* Q2 *) Role (8) (2) [3; 0; -2; 0];
    (* R2 *) Role (39) (-2) [0; 0; -1; 0]; (* Q3 *) Role (2) (2) [3; 0; 0; -2]; (* R3 *) Role (36) (-2) [0; 0; 0; -1];
    (* S1 *) Role (26) (-1) [0; 1; 0; 0]; (* S2 *) Role (38) (-1) [0; 0; 1; 0]; (* S3 *) Role (41) (-1) [0; 0; 0; 1];
    (* Z *) Role (7) (3) [3; 0; 0; 0]];
  fillers := [(0, 3, 4); (1, 5, 6); (2, 7, 8); (3, 9, 9); (5, 10, 10); (7, 11, 11); (4, 9, 12); (6, 10, 12); (8, 11, 12)]%nat;
  scaffold := [(4, 0, 3); (3, 4, 0); (1, 5, 6); (5, 6, 1); (2, 7, 8); (8, 2, 7); (9, 3, 9); (10, 10, 5); (7, 11, 11); (12, 9, 4); (6, 12, 10); (11, 8, 12)]%nat;
  ports := (0, 1, 2)%nat; code_target := 84; source_scale := 3 |}.

Definition eleven_gadget : gadget := {|
  roles := [(* P1 *) Role (4) (0) [0; 3; 0; 0]; (* P2 *) Role (1) (0) [0; 0; 3; 0]; (* P3 *) Role (25) (0) [0; 0; 0; 3];
    (* Q1 *) Role (5) (-1) [2; -1; 1; -1]; (* Q2 *) Role (21) (1) [1; -2; -1; 1]; (* Q3 *) Role (11) (2) [0; 0; -1; 0];
    (* Q4 *) Role (18) (-2) [3; 0; -2; 0]; (* Q5 *) Role (3) (-2) [2; 2; 0; -1]; (* Q6 *) Role (2) (2) [1; -2; 0; -2];
    (* Q7 *) Role (14) (-1) [1; 1; 0; 1]; (* Q8 *) Role (6) (1) [0; 0; 1; 0]];
  fillers := [(0, 3, 4); (1, 5, 6); (2, 7, 8); (3, 5, 9); (4, 7, 10); (6, 10, 10); (8, 9, 9)]%nat;
  scaffold := [(4, 0, 3); (3, 4, 0); (1, 5, 6); (5, 6, 1); (7, 2, 8); (2, 8, 7); (9, 3, 5); (10, 7, 4); (6, 10, 10); (8, 9, 9)]%nat;
  ports := (0, 1, 2)%nat; code_target := 30; source_scale := 3 |}.
