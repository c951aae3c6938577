(** The tests, run on the paper's gadget. *)

From Coq Require Import ZArith.
From SN3DM Require Import Statement Maps.Symmetric Maps.Tables Proofs.Gadget.

(** Lemma I.6 and Table I.2. *)
Lemma paper_sound : sound paper.
Proof. apply passes_sound. vm_compute. reflexivity. Qed.

(** No filler vector has an excess above a sixth of its private deficit. *)
Lemma paper_rate : has_rate paper 1 6 = true.
Proof. vm_compute. reflexivity. Qed.

(** Corollary III.20. *)
Lemma paper_pays : pays_one_port paper = true.
Proof. vm_compute. reflexivity. Qed.

Lemma paper_width : Z.of_nat (width paper) = 13.
Proof. reflexivity. Qed.
