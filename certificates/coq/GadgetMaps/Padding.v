(** The L-reduction without separation: the padded classes themselves are the m groups. *)

From Coq Require Import List ZArith.
From SN3DM Require Import Statement Maps.Symmetric Maps.Pairs.
Import ListNotations.

Definition pad (I : numerical) : numerical :=
  {| A := padded I (A I); B := padded I (B I); C := padded I (C I); target := target I |}.

Definition padded_image (G : gadget) (H : hypergraph) : numerical :=
  if edges H then {| A := [1]; B := [1]; C := [1]; target := 4 |} else symmetrise G (pad (compile H)).
Definition padded_decoder (G : gadget) (H : hypergraph) (T : list triple) :=
  if edges H then [] else compile_back H (decode G (pad (compile H)) T).
