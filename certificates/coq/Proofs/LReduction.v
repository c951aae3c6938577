(** Part III from a source with an edge to the separated instance: the pair compiler, then Lemma III.15. *)

From Coq Require Import List ZArith Lia.
From SN3DM Require Import Statement Maps.Requests Maps.Pairs Proofs.Lists Proofs.Pairs Proofs.Separation.
Import ListNotations.

Theorem l_source_instance : forall H, bounded H -> edges H <> [] ->
  n3dm (l_source H) /\ n (l_source H) <= 9 * size (edges H) /\ pair_count H <= size (edges H).
Proof.
  intros H source some. destruct (compile_positive H source some) as [items positive]. unfold l_source. split; [|split].
  - now apply separate_instance.
  - rewrite separate_n. pose proof (compile_longest H). lia.
  - apply pair_count_small.
Qed.

Theorem l_source_one_live : forall H g j k, (j < k < 3)%nat -> (g < length (A (l_source H)))%nat ->
  target (l_source H) < nth g (class (l_source H) j) 0 \/ target (l_source H) < nth g (class (l_source H) k) 0.
Proof. intros H. apply separate_one_live. Qed.

Theorem l_source_unary : exists c, forall H, bounded H -> edges H <> [] ->
  numbers_at_most (c * (1 + size (edges H)) ^ 12) (l_source H).
Proof.
  exists (20 ^ 6 + 1). intros H _ _ x small%(separate_small _ _ (compile_small H)).
  assert (one : 0 < (1 + size (edges H)) ^ 12) by (pose proof (size_nonneg _ (edges H)); apply Z.pow_pos_nonneg; lia).
  revert small one. generalize ((1 + size (edges H)) ^ 12). lia.
Qed.

Theorem l_source_forward : forall H M, bounded H -> edges H <> [] -> matches H M ->
  exists S, solves (l_source H) S /\ size S = pair_count H + size M.
Proof. intros H M source _ (S & solution & <-)%(compile_forward H source). now apply separate_forward. Qed.

Theorem l_back_sound : forall H S, bounded H -> edges H <> [] -> solves (l_source H) S ->
  matches H (l_back H S) /\ size S - pair_count H <= size (l_back H S).
Proof.
  intros H S source some solution. destruct (compile_positive H source some) as [_ positive].
  destruct (separate_sound _ S positive solution) as [compiled <-]. now apply compile_sound.
Qed.
