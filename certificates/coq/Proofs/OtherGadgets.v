(** The tests, run on the hub and eleven gadgets. *)

From Coq Require Import ZArith.
From SN3DM Require Import Statement Maps.Symmetric GadgetMaps.Tables Proofs.Gadget.

Lemma hub_sound : sound hub_gadget.
Proof. apply passes_sound. vm_compute. reflexivity. Qed.

(** No filler vector has a positive excess. *)
Lemma hub_rate : has_rate hub_gadget 0 1 = true.
Proof. vm_compute. reflexivity. Qed.

Lemma hub_width : Z.of_nat (width hub_gadget) = 13.
Proof. reflexivity. Qed.

Lemma eleven_sound : sound eleven_gadget.
Proof. apply passes_sound. vm_compute. reflexivity. Qed.

(** No filler vector has an excess above a third of its private deficit. *)
Lemma eleven_rate : has_rate eleven_gadget 1 3 = true.
Proof. vm_compute. reflexivity. Qed.
