(** The theorems of StatementDirect.v. *)

From Coq Require Import List ZArith Lia.
From SN3DM Require Import Statement StatementDirect Proofs.Lists Proofs.Sums Proofs.Matchings.
From SN3DM Require Import Direct.Counts Direct.Shifting Direct.Graph Direct.Items Direct.Packings Direct.Mirror.
Import ListNotations.

Module Direct <: DIRECT.
  Definition direct_lift H M := placed (base H ^ 3) (map (weight H) (items H)) (packed H (weight H) M).
  Definition direct_decode H T := unpacked H (weight H) (unshifted (base H ^ 3) (map (weight H) (items H)) T).
  Definition mirror_decode H k T := better_half H (unshifted (9 * base H ^ 3) (mirrored H k) T).

  Lemma cube_positive H : 0 < base H ^ 3.
  Proof. apply Z.pow_pos_nonneg; unfold base, side; lia. Qed.

  Theorem direct_instance : forall H, two_regular H ->
    sn3dm (direct H) /\ n (direct H) = 7 * side H /\ numbers_at_most (3 * base H ^ 3) (direct H).
  Proof.
    intros H regular. pose proof (side_positive H regular). pose proof (item_count H regular) as count.
    rewrite <- (size_map _ _ (weight H)) in count. rewrite direct_items, <- count.
    apply shifted_instance; [lia|apply cube_positive|].
    intros x (y & <- & ?%items_has%(weight_small H regular))%in_map_iff. lia.
  Qed.

  Theorem direct_forward : forall H M, two_regular H -> matches H M ->
    solves (direct H) (direct_lift H M) /\ size (direct_lift H M) = 5 * side H + size M.
  Proof.
    intros H M regular (fitting & <-)%(packed_packing H _ regular (weight_faithful H regular)).
    rewrite direct_items. now apply placed_solves.
  Qed.

  Theorem direct_backward : forall H T, two_regular H -> solves (direct H) T ->
    matches H (direct_decode H T) /\ size T <= 5 * side H + size (direct_decode H T).
  Proof.
    intros H T regular. rewrite direct_items. intros (fitting & <-)%unshifted_packing.
    apply unpacked_matches; auto using weight_faithful.
  Qed.

  Lemma direct_optimum H k : two_regular H -> optimum (matches H) k -> optimum (solves (direct H)) (5 * side H + k).
  Proof.
    intros regular ((M & matching & <-) & largest). split; [eexists; now apply direct_forward|].
    intros T (?%largest & ?)%(direct_backward H T regular). lia.
  Qed.

  Theorem direct_alpha : forall H, two_regular H -> exists k s,
    optimum (matches H) k /\ optimum (solves (direct H)) s /\ s = 5 * side H + k /\ s <= 11 * k.
  Proof.
    intros H regular. destruct (maximum_matching H (proj1 regular)) as (k & best & _). exists k, (5 * side H + k).
    pose proof (half_matches H regular k best). split; [assumption|]. split; [now apply direct_optimum|lia].
  Qed.

  Theorem direct_beta : forall H k s T, two_regular H ->
    optimum (matches H) k -> optimum (solves (direct H)) s -> solves (direct H) T ->
    k - size (direct_decode H T) <= s - size T.
  Proof.
    intros H k s T regular ((M & matching & <-) & _) (_ & largest) (_ & ?)%(direct_backward H T regular).
    destruct (direct_forward H M regular matching) as (?%largest & ?). lia.
  Qed.

  Definition four_edges : hypergraph := {| U := 2; V := 2; W := 2; edges := [(0, 0, 0); (0, 1, 1); (1, 0, 1); (1, 1, 0)]%nat |}.

  Lemma four_regular : two_regular four_edges.
  Proof.
    repeat split; cbn [U V W edges four_edges] in *; try lia.
    1: repeat constructor; cbn; intuition discriminate.
    1-3: destruct H as [[= <- <- <-]|[[= <- <- <-]|[[= <- <- <-]|[[= <- <- <-]|[]]]]]; lia.
    all: intros part [|[|v]] [<-|[<-|[<-|[]]]]; cbn; lia.
  Qed.

  Theorem direct_tight : exists H k, two_regular H /\ optimum (matches H) k /\ optimum (solves (direct H)) (11 * k).
  Proof.
    assert (best : optimum (matches four_edges) 1).
    { split.
      - exists [(0, 0, 0)%nat]. repeat split; try (repeat constructor; easy). intros e [<-|[]]. now left.
      - intros [|e [|f M]] (apart & inside); [easy..|]. exfalso.
        destruct apart as ((one & _)%NoDup_cons_iff & (two & _)%NoDup_cons_iff & (three & _)%NoDup_cons_iff).
        destruct (inside e) as [<-|[<-|[<-|[<-|[]]]]], (inside f) as [<-|[<-|[<-|[<-|[]]]]]; cbn in *; auto. }
    exists four_edges, 1. split; [exact four_regular|]. split; [exact best|exact (direct_optimum _ _ four_regular best)].
  Qed.

  Theorem mirror_instance : forall H k, two_regular H -> 0 <= k <= side H ->
    sn3dm (mirror H k) /\ n (mirror H k) = 16 * side H - k /\ numbers_at_most (27 * base H ^ 3) (mirror H k).
  Proof.
    intros H k regular range. pose proof (side_positive H regular). pose proof (cube_positive H).
    pose proof (mirrored_count H k regular range) as count.
    rewrite mirror_items, <- count. replace (27 * base H ^ 3) with (3 * (9 * base H ^ 3)) by lia.
    apply shifted_instance; [lia..|now apply mirrored_small].
  Qed.

  Lemma fewer_edges H M k : matches H M -> 0 <= k <= size M -> exists N, matches H N /\ size N = k.
  Proof.
    induction M as [|e M IH]; intros matching range; [exists []; split; [assumption|rewrite size_nil in *; lia]|].
    destruct (Z.eq_dec (size (e :: M)) k); [eauto|]. rewrite size_cons in *. apply IH; [|lia].
    destruct matching as (((_ & ?)%NoDup_cons_iff & (_ & ?)%NoDup_cons_iff & (_ & ?)%NoDup_cons_iff) & (_ & ?)%incl_cons_inv).
    now repeat split.
  Qed.

  Theorem mirror_complete : forall H k M, two_regular H -> 0 <= k <= side H ->
    matches H M -> k <= size M -> perfect (mirror H k).
  Proof.
    intros H k M regular range matching enough. destruct (fewer_edges H M k) as (N & fewer & exactly); [assumption|lia|].
    destruct (perfect_packing H k regular range N fewer exactly) as (R & (solution & same)%(placed_solves (9 * base H ^ 3)) & full).
    destruct (mirror_instance H k regular range) as (_ & count & _). rewrite <- mirror_items in solution.
    eexists. split; [exact solution|]. unfold defect. lia.
  Qed.

  Theorem mirror_sound : forall H k T, two_regular H -> 0 <= k <= side H -> solves (mirror H k) T ->
    matches H (mirror_decode H k T) /\ 2 * (k - size (mirror_decode H k T)) <= defect (mirror H k) T.
  Proof.
    intros H k T regular range solution. destruct (mirror_instance H k regular range) as (_ & count & _).
    rewrite mirror_items in solution. apply unshifted_packing in solution as ((? & ?)%(better_half_matches H k regular range) & ?).
    split; [assumption|]. unfold defect, mirror_decode. lia.
  Qed.
End Direct.
