# What operators do.

operations:
  listManagedAccounts:
    does: Returns a page of the accounts that meet every filter given, in the order of their ids.
    caller: operator
    parameters:
      find: Part of an address or a name, or a whole id.
      state: Only accounts in this state.
      operators: If true, only operators.
  getManagedAccount:
    does: Returns the account's state, quotas and counts. For its storage, pass its `privateVault` to `measureStorage`.
    caller: operator
    errors:
      not_found: There is no such account, or it was purged.
  suspendAccount:
    does: From now on, the account's logins and requests get `account_suspended`. The owner gets a mail with the reason.
    caller: operator
    errors:
      not_found: There is no such account, or it was purged.
      conflict: The account is an operator's, or is deleted.
  resumeAccount:
    does: Lets the account's logins and sessions work again, and mails the owner.
    caller: operator
    errors:
      not_found: There is no such account, or it was purged.
      conflict: The account is not suspended, or is deleted.
  endAccountSessions:
    does: Logs the account out everywhere, so that each next login needs a factor, and mails the owner.
    caller: operator
    errors:
      not_found: There is no such account, or it was purged.
      conflict: The account is deleted.
  resetAccountFactors:
    does: For an owner who has lost their second factor. The password is still needed, and the owner gets a mail.
    caller: operator
    errors:
      not_found: There is no such account, or it was purged.
      conflict: The account is another operator's, or is deleted.
  setAccountQuotas:
    does: Changes the quotas that are named. Nothing that is already stored is removed.
    caller: operator
    errors:
      not_found: There is no such account, or it was purged.
      conflict: The account is deleted.
  deleteManagedAccount:
    does: >-
      Hides the account, ends its sessions and mails the owner. Until it is purged, `undeleteAccount` brings it back.
    caller: operator
    parameters:
      force: Delete it even if an organization would lose its last owner, or a vault its last reader.
    errors:
      not_found: There is no such account, or it was purged.
      would_lock_out: An organization would lose its last owner, or a vault its last reader.
      conflict: The account is an operator's, or is deleted already.
  undeleteAccount:
    does: >-
      Undoes a deletion, and mails the owner. The account comes back without remembered devices, and not as an operator.
    caller: operator
    errors:
      not_found: There is no such account, or it was purged.
      conflict: The account is not deleted.
      already_exists: Another account has taken its address.
  listManagedOrgs:
    does: Returns a page of the organizations that meet every filter given, in the order of their ids.
    caller: operator
    parameters:
      find: Part of a name or of an owner's address, or a whole id.
      state: Only organizations in this state.
      member: Only organizations that this account belongs to.
  getManagedOrg:
    does: Returns the organization's state, owners, quotas and counts. For its storage, call `measureStorage`.
    caller: operator
    errors:
      not_found: There is no such organization, or it was purged.
  suspendOrg:
    does: >-
      From now on, members who use its vaults or change it get `org_suspended`. The owners get a mail with the reason.
    caller: operator
    errors:
      not_found: There is no such organization, or it was purged.
      conflict: The organization is deleted.
  resumeOrg:
    does: Opens the organization's vaults again, and mails the owners.
    caller: operator
    errors:
      not_found: There is no such organization, or it was purged.
      conflict: The organization is not suspended, or is deleted.
  setOrgQuotas:
    does: Changes the quotas that are named. No member and nothing that is already stored is removed.
    caller: operator
    errors:
      not_found: There is no such organization, or it was purged.
      conflict: The organization is deleted.
  deleteManagedOrg:
    does: Hides the organization and its vaults, and mails the owners. Until it is purged, `undeleteOrg` brings it back.
    caller: operator
    errors:
      not_found: There is no such organization, or it was purged.
      conflict: The organization is deleted already.
  undeleteOrg:
    does: Undoes a deletion, and mails the owners. Members who have deleted their accounts do not come back.
    caller: operator
    errors:
      not_found: There is no such organization, or it was purged.
      conflict: The organization is not deleted, or none of its owners has an account.
  measureStorage:
    does: Returns sizes, and nothing of the content. One request can name at most 50 ids in all.
    caller: operator
    parameters:
      vaults: The ids of private vaults.
      orgs: The ids of organizations.
    errors:
      invalid_request: There are too many ids, or one is no lower-case UUID.
  getSignupPolicy:
    does: Says who may sign up, and whether an operator or the server's setting decided that.
    caller: operator
  setSignupPolicy:
    does: Changes who may sign up or move their account to an address. Existing accounts stay.
    caller: operator
  resetSignupPolicy:
    does: Drops the rule that `setSignupPolicy` set, and returns the one that is then in force.
    caller: operator
  listInvitations:
    does: Returns a page of the invitations to sign up that are still open.
    caller: operator
  inviteToSignUp:
    does: Lets the address sign up under any rule. An invitation that it already has is renewed.
    caller: operator
    errors:
      already_exists: The address has an account.
  withdrawInvitation:
    does: Ends an invitation, so that the signup rule alone decides about the address.
    caller: operator
    errors:
      not_found: There is no such open invitation.
      conflict: The invitation names an operator. Only the command "hasp operator remove" withdraws it.
  serveWarrant:
    does: The command "hasp operator" uses this to name or dismiss an operator, or to issue a one-time code.
    caller: anyone
    needs: An order sealed under the server's keys, within five minutes of its own time.
    errors:
      forbidden: The warrant was not sealed with this server's keys.
      clock_skew: The warrant's time is too far from the server's.
      conflict: The warrant has been used.
      not_found: The address to dismiss is not an operator's.

schemas:
  ManagedAccount:
    is: An account as operators see it.
    members:
      operator: Whether the account is an operator's.
      lastUsed: The last use of any session that is still on record, to within five minutes.
      sessions: How many live sessions it has.
      factors: How many second factors guard its login.
      storageQuota: In bytes.
      organizationQuota: How many organizations it may own.
      purgeAt: When it will be gone for good. Present once it is deleted.
  ManagedOrg:
    is: An organization as operators see it.
    members:
      members: How many members it has.
      vaults: How many vaults it has.
      storageQuota: In bytes.
      purgeAt: When it will be gone for good. Present once it is deleted.
  ManagedState:
    is: >-
      How an account or an organization stands with the operators. A `deleted` one is hidden and not yet purged, and it
      comes back `suspended` if it was.
  Suspension:
    is: Why an operator suspends an account or an organization.
    members:
      reason: Up to 100 characters, which the owner reads in a mail. It may be empty.
  Search:
    is: Part of an address or a name, or a whole id. Case does not matter, and no character is a wildcard.
  AccountQuotas:
    is: A change to an account's quotas. One that is left out stays as it is.
    members:
      storage: The size of the private vault with its attachments.
      organizations: How many organizations the account may own.
  OrgQuotas:
    is: A change to an organization's quotas. One that is left out stays as it is.
    members:
      storage: The size of all its vaults with their attachments.
      members: How many members it may have.
  QuotaValue:
    is: >-
      A quota as it is asked for, which is "default", "unlimited" or a whole number. A size may have a unit, as in
      "500MB" or "2GiB".
  Quota:
    is: A quota that is in force.
    members:
      limit: Absent if there is no limit.
      own: Whether an operator has set it, in place of the server's default.
      builtIn: >-
        True if nobody chose it. A storage quota then allows its `limit` on top of `StorageUse.heldBefore` or, while
        that is absent, of what is stored now.
  StorageUses:
    is: One entry for each id that was asked about, in that order, vaults first.
  StorageUse:
    is: What a private vault or an organization stores, in bytes of ciphertext.
    members:
      id: The id as it was asked for.
      vaultBytes: The newest version of each vault.
      attachments: How many attachments there are.
      retainedBytes: Earlier versions, and whatever is deleted but not yet purged. They may take ten times the storage quota.
      heldBefore: What it stored before its first write under a built-in quota. Absent until that write.
  SignupRule:
    is: >-
      Who may sign up. It is "anyone", or a list with commas of domains and of "invited", which stands for whoever has
      an open invite to an organization. An operator's invitation admits under every rule.
  SignupPolicy:
    is: The signup rule that is in force.
    members:
      own: Whether an operator has set the rule, in place of the server's setting.
  NewSignupPolicy:
    is: A rule to put in place of the server's setting.
  Invitation:
    is: Permission for one account to take an address, by signing up or by moving to it.
    members:
      operator: Whether the account will be an operator's. Only `serveWarrant` makes such an invitation.
  InvitationId:
    is: The id of an operator's invitation to sign up.
  NewInvitation:
    is: The address to invite.
  Warrant:
    is: An order that is sealed under a server key, which is all its authority.
    members:
      sealed: The encrypted order. Its form is private to a release.
  WarrantReceipt:
    is: Whom a warrant concerned.
    members:
      account: Absent if the address has no account.
      expires: When the invitation or the code ends, if the warrant made one.
