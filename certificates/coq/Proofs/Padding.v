(** Padding alone turns classes of any sizes into groups. There are m of them for the pair compiler. *)

From Coq Require Import List ZArith Lia.
From SN3DM Require Import Statement StatementGadgets Maps.Requests Maps.Pairs GadgetMaps.Padding.
From SN3DM Require Import Proofs.Lists Proofs.Pairs Proofs.Separation Proofs.LReduction.
Import ListNotations.

Lemma pad_surrounds I : surrounds (fun _ => O) I (pad I).
Proof. split; [reflexivity|]. intros [|[|k]]; eexists; reflexivity. Qed.

Theorem pad_groups : grouping pad (fun _ S => S) 1.
Proof.
  apply surrounding_groups with (fun _ _ => O).
  - lia.
  - exact pad_surrounds.
  - intros I k. rewrite Z.mul_1_l, <- (padded_length I k). now destruct k as [|[|k]].
  - intros I S. rewrite <- (map_id S) at 1. apply map_ext. intros [[i j] k]. cbn. now rewrite !Nat.sub_0_r.
Qed.

Lemma size_nodup {T} decide (l m : list T) : NoDup l -> (forall x, In x l <-> In x m) -> size l = size (nodup decide m).
Proof.
  intros distinct same. apply Z.le_antisymm; apply size_incl; auto using NoDup_nodup; intros x; rewrite nodup_In; apply same.
Qed.

Lemma pairs_counted H : bounded H -> pair_count H = pairs_of H.
Proof.
  intros graph. apply size_nodup; [apply pairs_distinct|]. intros p. split.
  - intros [_ (e & edge & ->%same_pair_spec)%existsb_exists]%filter_In. now apply in_map.
  - intros ([[u v] w] & <- & edge)%in_map_iff. now apply (edge_parts H graph u v w).
Qed.

Lemma met_counted H part bound : (forall e, In e (edges H) -> part e < bound)%nat ->
  size (met H part bound) = vertices_of H part.
Proof.
  intros range. apply size_nodup; [apply NoDup_filter, seq_NoDup|]. intros v. rewrite met_spec.
  split; [easy|]. intros member. split; [|assumption]. apply in_map_iff in member as (e & <- & edge). auto.
Qed.

Lemma groups_counted H : bounded H -> Z.of_nat (longest (compile H)) = groups_of H.
Proof.
  intros graph. unfold groups_of. rewrite <- (pairs_counted H graph).
  rewrite <- (met_counted H first (U H)), <- (met_counted H second (V H)), <- (met_counted H third (W H))
    by (intros [[u v] w] edge; now apply (proj1 (proj2 graph)) in edge).
  unfold longest, pair_count, size. cbn [compile A B C]. unfold Xs, Ys, Zs, per_pair, Us, Vs, Ws.
  rewrite !map_length, !app_length, !map_length. lia.
Qed.
