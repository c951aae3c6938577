(** Lemma III.8: a largest matching exists, and holds a seventh of the edges if no degree exceeds three. *)

From Coq Require Import List ZArith Lia Bool.
From SN3DM Require Import Statement Proofs.Lists.
Import ListNotations.

Definition degree (part : triple -> nat) (E : list triple) (v : nat) : nat := count_occ Nat.eq_dec (map part E) v.
Definition sparse (E : list triple) : Prop := forall part v, In part [first; second; third] -> (degree part E v <= 3)%nat.
Definition matching_in (E M : list triple) : Prop := disjoint M /\ incl M E.
Definition avoids (e f : triple) : bool :=
  negb (first f =? first e)%nat && negb (second f =? second e)%nat && negb (third f =? third e)%nat.

Lemma degree_cons part e E v : degree part (e :: E) v = ((if part e =? v then 1 else 0) + degree part E v)%nat.
Proof. unfold degree. cbn. destruct (Nat.eq_dec (part e) v), (Nat.eqb_spec (part e) v); easy. Qed.

Lemma degree_filter part keep E v : (degree part (filter keep E) v <= degree part E v)%nat.
Proof. induction E as [|e E IH]; [reflexivity|]. cbn [filter]. destruct (keep e); rewrite !degree_cons; lia. Qed.

Lemma avoids_spec e f : avoids e f = true <-> first f <> first e /\ second f <> second e /\ third f <> third e.
Proof. unfold avoids. rewrite !andb_true_iff, !negb_true_iff, !Nat.eqb_neq. tauto. Qed.

(** An edge that does not avoid e counts towards the degree of a vertex of e. *)
Lemma avoids_count e E : (length (filter (avoids e) E) <= length E <= length (filter (avoids e) E) +
  degree first E (first e) + degree second E (second e) + degree third E (third e))%nat.
Proof.
  induction E as [|f E IH]; [cbn; lia|]. rewrite !degree_cons. cbn [filter].
  set (rest := filter (avoids e) E) in *. unfold avoids.
  destruct (first f =? first e)%nat, (second f =? second e)%nat, (third f =? third e)%nat; cbn [negb andb length]; lia.
Qed.

Lemma matching_add e E M : matching_in (filter (avoids e) E) M -> matching_in (e :: E) (e :: M).
Proof.
  intros [(firsts & seconds & thirds) inside]. split.
  - repeat split; (constructor; [|assumption]);
      intros (f & same & [_ apart%avoids_spec]%inside%filter_In)%in_map_iff; tauto.
  - intros f [<-|[member _]%inside%filter_In]; auto with datatypes.
Qed.

Lemma matching_remove e E M N : matching_in (e :: E) (M ++ e :: N) -> matching_in (filter (avoids e) E) (M ++ N).
Proof.
  intros [(firsts & seconds & thirds) inside].
  assert (column : forall part : triple -> nat, NoDup (map part (M ++ e :: N)) ->
    NoDup (map part (M ++ N)) /\ forall f, In f (M ++ N) -> part f <> part e).
  { intros part distinct. rewrite map_app in distinct. apply NoDup_remove in distinct as [rest fresh].
    rewrite <- map_app in rest, fresh. split; [assumption|]. intros f member same.
    apply fresh, in_map_iff. now exists f. }
  apply column in firsts as [firsts not_first], seconds as [seconds not_second], thirds as [thirds not_third].
  split; [easy|]. intros f member. apply filter_In. split; [|apply avoids_spec; auto].
  destruct (inside f) as [<-|there]; [|now destruct (not_first e)|assumption].
  rewrite in_app_iff in *. cbn. tauto.
Qed.

(** A largest matching leaves out the first edge, or takes it and loses at most six others. *)
Lemma largest_matching limit : forall E, (length E <= limit)%nat -> sparse E ->
  exists k, optimum (matching_in E) k /\ size E <= 7 * k.
Proof.
  assert (none : exists k, optimum (matching_in []) k /\ size (@nil triple) <= 7 * k).
  { exists 0. repeat split; [|now intros M [_ ->%incl_l_nil]|easy]. exists []. repeat split; (constructor || easy). }
  induction limit as [|limit IH]; intros [|e E] short degrees; try exact none; cbn [length] in short; [lia|].
  assert (others : sparse E). { intros part v known. generalize (degrees part v known). rewrite degree_cons. lia. }
  assert (own : forall part, In part [first; second; third] -> (degree part E (part e) <= 2)%nat).
  { intros part known. generalize (degrees part (part e) known). rewrite degree_cons, Nat.eqb_refl. lia. }
  pose proof (avoids_count e E) as lost.
  destruct (IH E) as (without & [(M & [disjoint_M inside_M] & size_M) best_without] & _); [lia|assumption|].
  destruct (IH (filter (avoids e) E)) as (beside & [(N & matching_N & size_N) best_beside] & seventh); [lia| |].
  { intros part v known. rewrite degree_filter. now apply others. }
  exists (Z.max without (1 + beside)). repeat split.
  - destruct (Z.max_spec without (1 + beside)) as [[_ ->]|[_ ->]].
    + exists (e :: N). split; [now apply matching_add|]. now rewrite size_cons, size_N.
    + exists M. split; [split|]; auto with datatypes.
  - intros P matching. assert (decide : forall f g : triple, {f = g} + {f <> g}) by repeat decide equality.
    destruct (in_dec decide e P) as [(before & after & ->)%in_split|absent].
    + apply matching_remove, best_beside in matching. rewrite size_app in *. rewrite size_cons. lia.
    + enough (size P <= without) by lia. apply best_without. split; [apply matching|].
      intros f member. now destruct (proj2 matching f member) as [<-|].
  - generalize (own first ltac:(cbn; auto)) (own second ltac:(cbn; auto)) (own third ltac:(cbn; auto)).
    unfold size in *. cbn [length]. lia.
Qed.

Theorem maximum_matching : forall H, bounded H -> exists k, optimum (matches H) k /\ size (edges H) <= 7 * k.
Proof. intros H (_ & _ & degrees). exact (largest_matching _ (edges H) (le_n _) degrees). Qed.
