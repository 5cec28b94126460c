#Signature file v4.1
#Version 

CLSS public final dev.hasp.api.account.Account
intf dev.hasp.api.resource.Versioned
meth public dev.hasp.api.account.AccountId id()
meth public dev.hasp.api.account.AccountSettings settings()
meth public dev.hasp.api.account.EmailAddress email()
meth public dev.hasp.api.resource.Revision revision()
meth public dev.hasp.api.vault.VaultId privateVault()
meth public dev.hasp.crypto.PasswordContainer secrets()
meth public dev.hasp.crypto.RsaPublicKey publicKey()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String name()
meth public java.time.Instant created()
meth public java.time.Instant updated()
supr java.lang.Record
hfds created,email,id,name,privateVault,publicKey,revision,secrets,settings,updated

CLSS public final dev.hasp.api.account.AccountId
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String toString()
meth public java.util.UUID uuid()
meth public static dev.hasp.api.account.AccountId fromString(java.lang.String)
supr java.lang.Record
hfds uuid

CLSS public final dev.hasp.api.account.AccountSettings
fld public final static dev.hasp.api.account.AccountSettings DEFAULT
meth public boolean compromisedPasswords()
meth public boolean expiredItems()
meth public boolean failedLoginAttempts()
meth public boolean newLogins()
meth public boolean reusedPasswords()
meth public boolean weakPasswords()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record
hfds compromisedPasswords,expiredItems,failedLoginAttempts,newLogins,reusedPasswords,weakPasswords

CLSS public final dev.hasp.api.account.EmailAddress
fld public final static int MAX_LENGTH = 255
meth public boolean equals(java.lang.Object)
meth public int hashCode()
meth public java.lang.String canonical()
meth public java.lang.String text()
meth public java.lang.String toString()
supr java.lang.Record
hfds FORM,PART,text

CLSS public final dev.hasp.api.attachment.AttachmentHeader
fld public final static int MAX_TEXT_LENGTH = 1000
meth public dev.hasp.crypto.AesParams encryptionParams()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String name()
meth public java.lang.String type()
meth public long size()
supr java.lang.Record
hfds encryptionParams,name,size,type

CLSS public final dev.hasp.api.attachment.AttachmentId
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String toString()
meth public java.util.UUID uuid()
meth public static dev.hasp.api.attachment.AttachmentId fromString(java.lang.String)
supr java.lang.Record
hfds uuid

CLSS public final dev.hasp.api.attachment.StoredAttachment
meth public dev.hasp.api.attachment.AttachmentId id()
meth public dev.hasp.api.vault.VaultId vault()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record
hfds id,vault

CLSS public final dev.hasp.api.device.RememberedDevice
meth public boolean current()
meth public dev.hasp.api.device.RememberedDeviceId id()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String description()
meth public java.time.Instant created()
meth public java.time.Instant lastLogin()
supr java.lang.Record
hfds created,current,description,id,lastLogin

CLSS public final dev.hasp.api.device.RememberedDeviceId
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String toString()
meth public java.util.UUID uuid()
meth public static dev.hasp.api.device.RememberedDeviceId fromString(java.lang.String)
supr java.lang.Record
hfds uuid

CLSS public final !enum dev.hasp.api.error.ErrorCode
fld public final static dev.hasp.api.error.ErrorCode ACCOUNT_EXISTS
fld public final static dev.hasp.api.error.ErrorCode ACCOUNT_NOT_FOUND
fld public final static dev.hasp.api.error.ErrorCode ALREADY_EXISTS
fld public final static dev.hasp.api.error.ErrorCode BODY_TOO_LARGE
fld public final static dev.hasp.api.error.ErrorCode CLOCK_SKEW
fld public final static dev.hasp.api.error.ErrorCode CONFLICT
fld public final static dev.hasp.api.error.ErrorCode DIGEST_MISMATCH
fld public final static dev.hasp.api.error.ErrorCode FACTOR_REQUIRED
fld public final static dev.hasp.api.error.ErrorCode FORBIDDEN
fld public final static dev.hasp.api.error.ErrorCode HANDSHAKE_ENDED
fld public final static dev.hasp.api.error.ErrorCode IDEMPOTENCY_KEY_REUSED
fld public final static dev.hasp.api.error.ErrorCode INTERNAL
fld public final static dev.hasp.api.error.ErrorCode INVALID_REQUEST
fld public final static dev.hasp.api.error.ErrorCode INVALID_SIGNATURE
fld public final static dev.hasp.api.error.ErrorCode INVITE_EXPIRED
fld public final static dev.hasp.api.error.ErrorCode MALFORMED_JSON
fld public final static dev.hasp.api.error.ErrorCode METHOD_NOT_ALLOWED
fld public final static dev.hasp.api.error.ErrorCode NOT_ACCEPTABLE
fld public final static dev.hasp.api.error.ErrorCode NOT_FOUND
fld public final static dev.hasp.api.error.ErrorCode NOT_SUPPORTED
fld public final static dev.hasp.api.error.ErrorCode PRECONDITION_REQUIRED
fld public final static dev.hasp.api.error.ErrorCode RATE_LIMITED
fld public final static dev.hasp.api.error.ErrorCode SESSION_ENDED
fld public final static dev.hasp.api.error.ErrorCode SIGNATURE_REQUIRED
fld public final static dev.hasp.api.error.ErrorCode STALE_ORG
fld public final static dev.hasp.api.error.ErrorCode STALE_REVISION
fld public final static dev.hasp.api.error.ErrorCode SUSPENDED
fld public final static dev.hasp.api.error.ErrorCode UNAVAILABLE
fld public final static dev.hasp.api.error.ErrorCode UNKNOWN_SESSION
fld public final static dev.hasp.api.error.ErrorCode UNSUPPORTED_MEDIA_TYPE
fld public final static dev.hasp.api.error.ErrorCode VERIFICATION_ENDED
fld public final static dev.hasp.api.error.ErrorCode WOULD_LOCK_OUT
fld public final static dev.hasp.api.error.ErrorCode WRONG_CODE
fld public final static dev.hasp.api.error.ErrorCode WRONG_PASSWORD
meth public dev.hasp.api.error.ProblemException because(java.lang.String)
meth public dev.hasp.api.error.ProblemException because(java.lang.String,java.time.Duration)
meth public int status()
meth public java.lang.String code()
meth public java.lang.String title()
meth public static dev.hasp.api.error.ErrorCode valueOf(java.lang.String)
meth public static dev.hasp.api.error.ErrorCode[] values()
meth public static java.util.Optional<dev.hasp.api.error.ErrorCode> of(java.lang.String)
supr java.lang.Enum<dev.hasp.api.error.ErrorCode>
hfds status,title

CLSS public final dev.hasp.api.error.Problem
fld public final static java.lang.String MEDIA_TYPE = "application/problem+json"
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int status()
meth public java.lang.String code()
meth public java.lang.String detail()
meth public java.lang.String title()
meth public java.lang.String type()
supr java.lang.Record
hfds code,detail,status,title,type

CLSS public final dev.hasp.api.error.ProblemException
meth public dev.hasp.api.error.ErrorCode code()
meth public dev.hasp.api.error.Problem toProblem()
meth public java.util.Optional<java.time.Duration> retryAfter()
supr java.lang.RuntimeException
hfds code,detail,retryAfter,serialVersionUID

CLSS public final dev.hasp.api.factor.Factor
meth public boolean active()
meth public dev.hasp.api.factor.FactorDevice device()
meth public dev.hasp.api.factor.FactorId id()
meth public dev.hasp.api.factor.FactorType type()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String description()
meth public java.time.Instant created()
meth public java.time.Instant lastUsed()
meth public java.util.List<dev.hasp.api.factor.FactorPurpose> purposes()
supr java.lang.Record
hfds active,created,description,device,id,lastUsed,purposes,type

CLSS public final dev.hasp.api.factor.FactorDevice
meth public boolean current()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String description()
supr java.lang.Record
hfds current,description

CLSS public final dev.hasp.api.factor.FactorId
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String toString()
meth public java.util.UUID uuid()
meth public static dev.hasp.api.factor.FactorId fromString(java.lang.String)
supr java.lang.Record
hfds uuid

CLSS public final dev.hasp.api.factor.FactorList
fld public final static int MAX_FACTORS = 100
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int backupCodes()
meth public java.util.List<dev.hasp.api.factor.Factor> items()
supr java.lang.Record
hfds backupCodes,items

CLSS public final !enum dev.hasp.api.factor.FactorPurpose
fld public final static dev.hasp.api.factor.FactorPurpose KEY_STORE
fld public final static dev.hasp.api.factor.FactorPurpose LOGIN
meth public static dev.hasp.api.factor.FactorPurpose valueOf(java.lang.String)
meth public static dev.hasp.api.factor.FactorPurpose[] values()
supr java.lang.Enum<dev.hasp.api.factor.FactorPurpose>

CLSS public final !enum dev.hasp.api.factor.FactorType
fld public final static dev.hasp.api.factor.FactorType EMAIL
fld public final static dev.hasp.api.factor.FactorType PUBLIC_KEY
fld public final static dev.hasp.api.factor.FactorType TOTP
fld public final static dev.hasp.api.factor.FactorType WEBAUTHN_PLATFORM
fld public final static dev.hasp.api.factor.FactorType WEBAUTHN_PORTABLE
meth public boolean isWebAuthn()
meth public boolean takesCode()
meth public static dev.hasp.api.factor.FactorType valueOf(java.lang.String)
meth public static dev.hasp.api.factor.FactorType[] values()
supr java.lang.Enum<dev.hasp.api.factor.FactorType>

CLSS public final dev.hasp.api.factor.TotpSecret
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String base32()
meth public java.lang.String toString()
supr java.lang.Record
hfds FORM,base32

CLSS public final dev.hasp.api.invite.Acceptance
meth public dev.hasp.crypto.Bytes orgSignature()
meth public dev.hasp.crypto.Bytes proof()
meth public dev.hasp.crypto.RsaPublicKey publicKey()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record
hfds orgSignature,proof,publicKey

CLSS public final dev.hasp.api.invite.Invite
innr public final static !enum InvitePurpose
innr public final static !enum InviteState
innr public final static Invitee
innr public final static InvitingOrg
innr public final static Person
meth public dev.hasp.api.account.EmailAddress email()
meth public dev.hasp.api.invite.Invite$InvitePurpose purpose()
meth public dev.hasp.api.invite.Invite$InviteState state()
meth public dev.hasp.api.invite.Invite$Invitee invitee()
meth public dev.hasp.api.invite.Invite$InvitingOrg org()
meth public dev.hasp.api.invite.Invite$Person invitedBy()
meth public dev.hasp.api.invite.InviteId id()
meth public dev.hasp.crypto.Pbkdf2Params signingKeyParams()
meth public dev.hasp.crypto.SimpleContainer secret()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.time.Instant created()
meth public java.time.Instant expires()
supr java.lang.Record
hfds created,email,expires,id,invitedBy,invitee,org,purpose,secret,signingKeyParams,state

CLSS public final static !enum dev.hasp.api.invite.Invite$InvitePurpose
 outer dev.hasp.api.invite.Invite
fld public final static dev.hasp.api.invite.Invite$InvitePurpose CONFIRM_MEMBERSHIP
fld public final static dev.hasp.api.invite.Invite$InvitePurpose JOIN_ORG
meth public static dev.hasp.api.invite.Invite$InvitePurpose valueOf(java.lang.String)
meth public static dev.hasp.api.invite.Invite$InvitePurpose[] values()
supr java.lang.Enum<dev.hasp.api.invite.Invite$InvitePurpose>

CLSS public final static !enum dev.hasp.api.invite.Invite$InviteState
 outer dev.hasp.api.invite.Invite
fld public final static dev.hasp.api.invite.Invite$InviteState ACCEPTED
fld public final static dev.hasp.api.invite.Invite$InviteState CONFIRMED
fld public final static dev.hasp.api.invite.Invite$InviteState SENT
meth public static dev.hasp.api.invite.Invite$InviteState valueOf(java.lang.String)
meth public static dev.hasp.api.invite.Invite$InviteState[] values()
supr java.lang.Enum<dev.hasp.api.invite.Invite$InviteState>

CLSS public final static dev.hasp.api.invite.Invite$Invitee
 outer dev.hasp.api.invite.Invite
meth public dev.hasp.api.invite.Acceptance acceptance()
meth public dev.hasp.api.invite.Invite$Person person()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record
hfds acceptance,person

CLSS public final static dev.hasp.api.invite.Invite$InvitingOrg
 outer dev.hasp.api.invite.Invite
meth public dev.hasp.api.org.OrgId id()
meth public dev.hasp.crypto.Bytes proof()
meth public dev.hasp.crypto.RsaPublicKey publicKey()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String name()
supr java.lang.Record
hfds id,name,proof,publicKey

CLSS public final static dev.hasp.api.invite.Invite$Person
 outer dev.hasp.api.invite.Invite
meth public dev.hasp.api.account.AccountId accountId()
meth public dev.hasp.api.account.EmailAddress email()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String name()
supr java.lang.Record
hfds accountId,email,name

CLSS public final dev.hasp.api.invite.InviteId
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String toString()
meth public java.util.UUID uuid()
meth public static dev.hasp.api.invite.InviteId fromString(java.lang.String)
supr java.lang.Record
hfds uuid

CLSS public final dev.hasp.api.org.Grant
meth public boolean write()
meth public dev.hasp.api.org.Grantee to()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record
hfds to,write

CLSS public final dev.hasp.api.org.Grantee
meth public dev.hasp.api.account.AccountId member()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String group()
meth public static dev.hasp.api.org.Grantee ofGroup(java.lang.String)
meth public static dev.hasp.api.org.Grantee ofMember(dev.hasp.api.account.AccountId)
supr java.lang.Record
hfds group,member

CLSS public final dev.hasp.api.org.Group
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String name()
meth public java.util.List<dev.hasp.api.account.AccountId> members()
supr java.lang.Record
hfds members,name

CLSS public final dev.hasp.api.org.Member
meth public dev.hasp.api.account.AccountId accountId()
meth public dev.hasp.api.account.EmailAddress address()
meth public dev.hasp.api.account.EmailAddress email()
meth public dev.hasp.api.account.EmailAddress newEmail()
meth public dev.hasp.api.org.MemberKeys keys()
meth public dev.hasp.api.org.MemberStatus status()
meth public dev.hasp.api.org.Role role()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String name()
supr java.lang.Record
hfds accountId,email,keys,name,newEmail,role,status

CLSS public final dev.hasp.api.org.MemberKeys
meth public dev.hasp.api.org.MemberSignature signature()
meth public dev.hasp.crypto.Bytes orgSignature()
meth public dev.hasp.crypto.Bytes publicKey()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record
hfds orgSignature,publicKey,signature

CLSS public final dev.hasp.api.org.MemberSignature
meth public dev.hasp.crypto.Bytes value()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.time.Instant updated()
supr java.lang.Record
hfds updated,value

CLSS public final !enum dev.hasp.api.org.MemberStatus
fld public final static dev.hasp.api.org.MemberStatus ACTIVE
fld public final static dev.hasp.api.org.MemberStatus PROVISIONED
fld public final static dev.hasp.api.org.MemberStatus READDRESSED
fld public final static dev.hasp.api.org.MemberStatus RECOVERED
fld public final static dev.hasp.api.org.MemberStatus SUSPENDED
meth public static dev.hasp.api.org.MemberStatus valueOf(java.lang.String)
meth public static dev.hasp.api.org.MemberStatus[] values()
supr java.lang.Enum<dev.hasp.api.org.MemberStatus>

CLSS public final dev.hasp.api.org.Membership
meth public dev.hasp.api.org.MemberStatus status()
meth public dev.hasp.api.org.OrgId id()
meth public dev.hasp.api.org.Role role()
meth public dev.hasp.api.resource.Revision revision()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String name()
supr java.lang.Record
hfds id,name,revision,role,status

CLSS public final dev.hasp.api.org.Org
intf dev.hasp.api.resource.Versioned
meth public dev.hasp.api.org.OrgId id()
meth public dev.hasp.api.resource.Revision revision()
meth public dev.hasp.crypto.RsaPublicKey publicKey()
meth public dev.hasp.crypto.SharedContainer secrets()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String name()
meth public java.time.Instant created()
meth public java.time.Instant minMemberUpdated()
meth public java.time.Instant updated()
meth public java.util.List<dev.hasp.api.org.Group> groups()
meth public java.util.List<dev.hasp.api.org.Member> members()
meth public java.util.List<dev.hasp.api.org.SharedVault> vaults()
meth public java.util.Optional<dev.hasp.api.org.Member> member(dev.hasp.api.account.AccountId)
supr java.lang.Record
hfds created,groups,id,members,minMemberUpdated,name,publicKey,revision,secrets,updated,vaults

CLSS public final dev.hasp.api.org.OrgId
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String toString()
meth public java.util.UUID uuid()
meth public static dev.hasp.api.org.OrgId fromString(java.lang.String)
supr java.lang.Record
hfds uuid

CLSS public final !enum dev.hasp.api.org.Role
fld public final static dev.hasp.api.org.Role ADMIN
fld public final static dev.hasp.api.org.Role MEMBER
fld public final static dev.hasp.api.org.Role OWNER
meth public int number()
meth public static dev.hasp.api.org.Role valueOf(java.lang.String)
meth public static dev.hasp.api.org.Role[] values()
supr java.lang.Enum<dev.hasp.api.org.Role>
hfds number

CLSS public final dev.hasp.api.org.SharedVault
meth public dev.hasp.api.account.AccountId creator()
meth public dev.hasp.api.vault.VaultId id()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String name()
meth public java.util.List<dev.hasp.api.org.Grant> grants()
supr java.lang.Record
hfds creator,grants,id,name

CLSS public final dev.hasp.api.resource.Revision
fld public final static dev.hasp.api.resource.Revision NONE
meth public boolean isListedIn(java.lang.String)
meth public dev.hasp.api.resource.Revision next(java.security.SecureRandom)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String entityTag()
meth public java.lang.String text()
meth public java.lang.String toString()
meth public long number()
meth public static dev.hasp.api.resource.Revision fromString(java.lang.String)
supr java.lang.Record
hfds FORM,text

CLSS public abstract interface dev.hasp.api.resource.Versioned
meth public abstract dev.hasp.api.resource.Revision revision()

CLSS public final dev.hasp.api.session.Session
meth public dev.hasp.api.session.SessionId id()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String device()
meth public java.time.Instant created()
meth public java.time.Instant expires()
meth public java.time.Instant lastUsed()
supr java.lang.Record
hfds created,device,expires,id,lastUsed

CLSS public final dev.hasp.api.session.SessionId
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String toString()
meth public java.util.UUID uuid()
meth public static dev.hasp.api.session.SessionId fromString(java.lang.String)
supr java.lang.Record
hfds uuid

CLSS public final dev.hasp.api.vault.VaultId
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String toString()
meth public java.util.UUID uuid()
meth public static dev.hasp.api.vault.VaultId fromString(java.lang.String)
supr java.lang.Record
hfds uuid

CLSS public final dev.hasp.client.AccessReport
innr public final static Failed
innr public final static Waiting
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.util.List<dev.hasp.api.org.SharedVault> reencrypted()
meth public java.util.List<dev.hasp.client.AccessReport$Failed> failed()
meth public java.util.List<dev.hasp.client.AccessReport$Waiting> waiting()
supr java.lang.Record
hfds failed,reencrypted,waiting

CLSS public final static dev.hasp.client.AccessReport$Failed
 outer dev.hasp.client.AccessReport
meth public dev.hasp.api.org.SharedVault vault()
meth public dev.hasp.client.error.HaspException cause()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record
hfds cause,vault

CLSS public final static dev.hasp.client.AccessReport$Waiting
 outer dev.hasp.client.AccessReport
meth public dev.hasp.api.org.SharedVault vault()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.util.List<dev.hasp.api.account.EmailAddress> otherHolders()
meth public java.util.List<dev.hasp.api.account.EmailAddress> writers()
supr java.lang.Record
hfds otherHolders,vault,writers

CLSS public final dev.hasp.client.Admission
meth public boolean repeated()
meth public dev.hasp.api.account.EmailAddress email()
meth public dev.hasp.api.invite.InviteId invite()
meth public dev.hasp.api.org.Role role()
meth public dev.hasp.api.org.Role unverifiedRole()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record
hfds email,invite,repeated,role,unverifiedRole

CLSS public final !enum dev.hasp.client.CodeSource
fld public final static dev.hasp.client.CodeSource APP_OR_BACKUP
fld public final static dev.hasp.client.CodeSource MAIL
meth public static dev.hasp.client.CodeSource valueOf(java.lang.String)
meth public static dev.hasp.client.CodeSource[] values()
supr java.lang.Enum<dev.hasp.client.CodeSource>

CLSS public final dev.hasp.client.Devices
meth public java.util.List<dev.hasp.api.device.RememberedDevice> list()
meth public void forget(dev.hasp.api.device.RememberedDeviceId)
supr java.lang.Object
hfds login,random

CLSS public final dev.hasp.client.Factors
meth public dev.hasp.api.factor.Factor activate(dev.hasp.api.factor.FactorId,java.lang.String)
meth public dev.hasp.api.factor.FactorId enrolEmail(java.lang.String)
meth public dev.hasp.api.factor.FactorList list()
meth public dev.hasp.client.TotpEnrolment enrolTotp()
meth public java.util.List<java.lang.String> makeBackupCodes()
meth public void order(java.util.List<dev.hasp.api.factor.FactorId>)
meth public void remove(dev.hasp.api.factor.FactorId)
meth public void removeBackupCodes()
supr java.lang.Object
hfds PATH,login,parts

CLSS public final dev.hasp.client.HaspClient
innr public final static Builder
meth public dev.hasp.client.LockedAccount restore(java.lang.String)
meth public dev.hasp.client.PendingLogin resumeLogin(java.lang.String)
meth public dev.hasp.client.PendingLogin startLogin(java.lang.String)
meth public dev.hasp.client.PendingLogin startLogin(java.lang.String,dev.hasp.client.CodeSource)
meth public dev.hasp.client.PendingLogin startLogin(java.lang.String,java.lang.String,dev.hasp.crypto.Password)
meth public dev.hasp.client.PendingLogin startLogin(java.lang.String,java.lang.String,dev.hasp.crypto.Password,dev.hasp.client.CodeSource)
meth public dev.hasp.client.PendingRecovery resumeRecovery(java.lang.String)
meth public dev.hasp.client.PendingRecovery startRecovery(java.lang.String)
meth public dev.hasp.client.PendingSignup resumeSignup(java.lang.String)
meth public dev.hasp.client.PendingSignup startSignup(java.lang.String)
meth public dev.hasp.client.PendingUndo resumeUndo(java.lang.String)
meth public dev.hasp.client.PendingUndo startUndo(java.lang.String)
meth public java.lang.String url()
meth public static dev.hasp.client.HaspClient to(java.lang.String)
meth public static dev.hasp.client.HaspClient$Builder builder(java.lang.String)
supr java.lang.Object
hfds parts,server

CLSS public final static dev.hasp.client.HaspClient$Builder
 outer dev.hasp.client.HaspClient
meth public dev.hasp.client.HaspClient build()
meth public dev.hasp.client.HaspClient$Builder allowPlainHttp()
meth public dev.hasp.client.HaspClient$Builder allowWeakKeyDerivation()
meth public dev.hasp.client.HaspClient$Builder clock(java.time.Clock)
meth public dev.hasp.client.HaspClient$Builder deviceDescription(java.lang.String)
meth public dev.hasp.client.HaspClient$Builder iterations(int)
meth public dev.hasp.client.HaspClient$Builder random(java.security.SecureRandom)
meth public dev.hasp.client.HaspClient$Builder timeout(java.time.Duration)
supr java.lang.Object
hfds allowPlainHttp,allowWeakKeyDerivation,clock,deviceDescription,iterations,random,timeout,url

CLSS public final dev.hasp.client.ImportResult
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int added()
meth public int skipped()
supr java.lang.Record
hfds added,skipped

CLSS public final dev.hasp.client.Invites
meth public boolean replacesKey(dev.hasp.api.invite.Invite)
meth public dev.hasp.api.invite.Invite get(dev.hasp.api.invite.InviteId)
meth public java.util.List<dev.hasp.api.invite.Invite> list()
meth public static dev.hasp.api.invite.InviteId idFrom(java.lang.String)
meth public void accept(dev.hasp.api.invite.Invite,dev.hasp.crypto.Password)
meth public void checkAcceptable(dev.hasp.api.invite.Invite)
meth public void decline(dev.hasp.api.invite.InviteId)
supr java.lang.Object
hfds LINK,actor
hcls Link

CLSS public final dev.hasp.client.LockedAccount
meth public dev.hasp.api.account.Account details()
meth public dev.hasp.api.session.SessionId sessionId()
meth public dev.hasp.client.UnlockedAccount unlock(dev.hasp.crypto.Password)
meth public java.lang.String save()
meth public java.util.Optional<dev.hasp.client.UnlockedAccount> unlock(dev.hasp.crypto.Secret,dev.hasp.crypto.Bytes)
supr java.lang.Object
hfds WRAPPED_KEY_CONTEXT,parts,saved

CLSS public final dev.hasp.client.OrgGroups
meth public dev.hasp.client.AccessReport add(java.lang.String,dev.hasp.api.account.AccountId)
meth public dev.hasp.client.AccessReport delete(java.lang.String,boolean)
meth public dev.hasp.client.AccessReport remove(java.lang.String,dev.hasp.api.account.AccountId,boolean)
meth public void create(java.lang.String)
meth public void rename(java.lang.String,java.lang.String)
supr java.lang.Object
hfds sync

CLSS public final dev.hasp.client.OrgInvites
fld public final static java.time.Duration DEFAULT_LIFETIME
innr public final static Confirmation
meth public dev.hasp.client.OrgInvites$Confirmation confirm(java.util.List<dev.hasp.api.invite.InviteId>)
meth public dev.hasp.client.SentInvite resend(dev.hasp.api.invite.InviteId)
meth public dev.hasp.client.SentInvite send(java.lang.String)
meth public dev.hasp.client.SentInvite show(dev.hasp.api.invite.InviteId)
meth public java.util.List<dev.hasp.api.invite.Invite> list()
meth public java.util.List<dev.hasp.client.SentInvite> send(java.util.List<java.lang.String>,java.time.Duration)
meth public void withdraw(dev.hasp.api.invite.InviteId)
supr java.lang.Object
hfds actor,sync

CLSS public final static dev.hasp.client.OrgInvites$Confirmation
 outer dev.hasp.client.OrgInvites
meth public dev.hasp.client.AccessReport access()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.util.List<dev.hasp.client.Admission> admissions()
supr java.lang.Record
hfds access,admissions

CLSS public final dev.hasp.client.OrgMembers
innr public final static Result
meth public dev.hasp.api.org.Member find(java.lang.String)
meth public dev.hasp.client.OrgMembers$Result remove(dev.hasp.api.account.AccountId,boolean)
meth public dev.hasp.client.OrgMembers$Result setRole(dev.hasp.api.account.AccountId,dev.hasp.api.org.Role,boolean)
meth public dev.hasp.client.OrgMembers$Result suspend(dev.hasp.api.account.AccountId,boolean)
meth public java.util.List<dev.hasp.api.org.Member> verified()
supr java.lang.Object
hfds sync

CLSS public final static dev.hasp.client.OrgMembers$Result
 outer dev.hasp.client.OrgMembers
meth public boolean ownerLeft()
meth public dev.hasp.client.AccessReport access()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.util.List<dev.hasp.api.account.EmailAddress> suspended()
supr java.lang.Record
hfds access,ownerLeft,suspended

CLSS public final dev.hasp.client.OrgVaults
innr public final static Access
innr public final static Reader
meth public boolean isWritable(dev.hasp.api.vault.VaultId)
meth public dev.hasp.api.org.SharedVault create(java.lang.String)
meth public dev.hasp.client.AccessReport grant(dev.hasp.api.vault.VaultId,dev.hasp.api.org.Grantee,boolean)
meth public dev.hasp.client.AccessReport reencrypt()
meth public dev.hasp.client.AccessReport reencrypt(dev.hasp.api.vault.VaultId)
meth public dev.hasp.client.AccessReport revoke(dev.hasp.api.vault.VaultId,dev.hasp.api.org.Grantee,boolean)
meth public dev.hasp.client.OrgVaults$Access access(dev.hasp.api.vault.VaultId)
meth public dev.hasp.client.Vault open(dev.hasp.api.vault.VaultId)
meth public java.util.List<dev.hasp.api.org.SharedVault> readable()
meth public void delete(dev.hasp.api.vault.VaultId)
meth public void rename(dev.hasp.api.vault.VaultId,java.lang.String)
supr java.lang.Object
hfds sync

CLSS public final static dev.hasp.client.OrgVaults$Access
 outer dev.hasp.client.OrgVaults
meth public boolean inStep()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.util.List<dev.hasp.client.OrgVaults$Reader> readers()
supr java.lang.Record
hfds inStep,readers

CLSS public final static dev.hasp.client.OrgVaults$Reader
 outer dev.hasp.client.OrgVaults
meth public boolean holdsKey()
meth public boolean verified()
meth public dev.hasp.api.org.Member member()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.util.List<dev.hasp.api.org.Grant> grants()
supr java.lang.Record
hfds grants,holdsKey,member,verified

CLSS public final dev.hasp.client.Organization
innr public final static Rotation
meth public dev.hasp.api.org.Org details()
meth public dev.hasp.api.org.Org refresh()
meth public dev.hasp.api.org.OrgId id()
meth public dev.hasp.client.OrgGroups groups()
meth public dev.hasp.client.OrgInvites invites()
meth public dev.hasp.client.OrgMembers members()
meth public dev.hasp.client.OrgVaults vaults()
meth public dev.hasp.client.Organization$Rotation rotateKeys()
meth public dev.hasp.crypto.RsaPublicKey verifiedKey()
meth public void delete()
meth public void rename(java.lang.String)
supr java.lang.Object
hfds sync

CLSS public final static dev.hasp.client.Organization$Rotation
 outer dev.hasp.client.Organization
meth public dev.hasp.client.AccessReport access()
meth public dev.hasp.crypto.RsaPublicKey key()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.util.List<dev.hasp.api.account.EmailAddress> leftOut()
meth public java.util.List<dev.hasp.api.account.EmailAddress> toInvite()
supr java.lang.Record
hfds access,key,leftOut,toInvite

CLSS public final dev.hasp.client.PendingEmailChange
meth public boolean needsCode()
meth public dev.hasp.client.PendingEmailChange enterCode(java.lang.String)
meth public java.lang.String save()
meth public java.util.List<dev.hasp.api.org.Membership> finish()
supr java.lang.Object
hfds NEWS,account,email,parts,verification
hcls Saved

CLSS public final dev.hasp.client.PendingLogin
meth public boolean needsCode()
meth public dev.hasp.client.PendingLogin enterCode(java.lang.String)
meth public dev.hasp.client.UnlockedAccount finish(dev.hasp.crypto.Password)
meth public java.lang.String save()
supr java.lang.Object
hfds email,handshake,known,parts,verification
hcls KnownDevice,Saved

CLSS public final dev.hasp.client.PendingRecovery
meth public boolean needsCode()
meth public boolean needsFactor()
meth public dev.hasp.client.CodeSource askFactor()
meth public dev.hasp.client.PendingRecovery enterCode(java.lang.String)
meth public dev.hasp.client.PendingRecovery enterFactorCode(java.lang.String)
meth public dev.hasp.client.UnlockedAccount finish(dev.hasp.crypto.Password)
meth public java.lang.String save()
supr java.lang.Object
hfds email,factor,parts,verification
hcls Saved

CLSS public final dev.hasp.client.PendingSignup
meth public boolean needsCode()
meth public dev.hasp.client.PendingSignup enterCode(java.lang.String)
meth public dev.hasp.client.UnlockedAccount finish(java.lang.String,dev.hasp.crypto.Password)
meth public java.lang.String save()
supr java.lang.Object
hfds email,parts,verification
hcls Saved

CLSS public final dev.hasp.client.PendingUndo
meth public boolean needsCode()
meth public dev.hasp.client.PendingUndo enterCode(java.lang.String)
meth public dev.hasp.client.UnlockedAccount finish(dev.hasp.crypto.Password)
meth public java.lang.String save()
supr java.lang.Object
hfds MAX_HANDSHAKES,email,parts,started,verification
hcls Saved

CLSS public final dev.hasp.client.SentInvite
meth public dev.hasp.api.invite.Invite invite()
meth public dev.hasp.crypto.Password secret()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record
hfds invite,secret

CLSS public final dev.hasp.client.TotpEnrolment
meth public dev.hasp.api.account.EmailAddress account()
meth public dev.hasp.api.factor.FactorId id()
meth public dev.hasp.api.factor.TotpSecret secret()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String uri()
meth public java.time.Instant expires()
supr java.lang.Record
hfds account,expires,id,secret

CLSS public final dev.hasp.client.UnlockedAccount
fld public final static java.lang.String PRIVATE_VAULT_NAME = "My Vault"
meth public dev.hasp.api.account.Account details()
meth public dev.hasp.api.account.Account refresh()
meth public dev.hasp.api.session.SessionId sessionId()
meth public dev.hasp.client.Devices devices()
meth public dev.hasp.client.Factors factors()
meth public dev.hasp.client.Invites invites()
meth public dev.hasp.client.LockedAccount lock()
meth public dev.hasp.client.Organization createOrganization(java.lang.String)
meth public dev.hasp.client.Organization organization(dev.hasp.api.org.OrgId)
meth public dev.hasp.client.PendingEmailChange resumeEmailChange(java.lang.String)
meth public dev.hasp.client.PendingEmailChange startEmailChange(java.lang.String)
meth public dev.hasp.client.Vault privateVault()
meth public dev.hasp.crypto.Bytes wrapKey(dev.hasp.crypto.Secret)
meth public java.lang.String save()
meth public java.lang.String saveDevice()
meth public java.lang.String savePins()
meth public java.util.List<dev.hasp.api.org.Membership> memberships()
meth public java.util.List<dev.hasp.api.session.Session> sessions()
meth public void adoptPins(java.lang.String)
meth public void changePassword(dev.hasp.crypto.Password)
meth public void delete()
meth public void delete(boolean)
meth public void logout()
meth public void rename(java.lang.String)
meth public void revokeSession(dev.hasp.api.session.SessionId)
meth public void whenPinsChange(java.lang.Runnable)
supr java.lang.Object
hfds CONFLICTS,actor,login,parts,unconfirmed
hcls SavedPins

CLSS public final dev.hasp.client.Vault
meth public boolean move(dev.hasp.client.item.ItemId,dev.hasp.client.Vault)
meth public boolean remove(dev.hasp.client.item.ItemId)
meth public boolean sync()
meth public dev.hasp.api.vault.VaultId id()
meth public dev.hasp.client.ImportResult importItems(java.util.List<dev.hasp.client.item.ItemDraft>)
meth public dev.hasp.client.item.Attachment attach(dev.hasp.client.item.ItemId,java.lang.String,java.lang.String,java.io.InputStream) throws java.io.IOException
meth public dev.hasp.client.item.Item add(dev.hasp.client.item.ItemDraft)
meth public dev.hasp.client.item.Item edit(dev.hasp.client.item.ItemId,java.util.function.UnaryOperator<dev.hasp.client.item.ItemDraft>)
meth public java.lang.String name()
meth public java.util.List<dev.hasp.client.item.Item> items()
meth public java.util.List<dev.hasp.client.item.Item> named(java.lang.String)
meth public java.util.Optional<dev.hasp.client.item.Item> find(dev.hasp.client.item.ItemId)
meth public void detach(dev.hasp.client.item.ItemId,dev.hasp.client.item.Attachment)
meth public void download(dev.hasp.client.item.Attachment,java.io.OutputStream) throws java.io.IOException
supr java.lang.Object
hfds actor,files,id,name,namedFiles,sync

CLSS public abstract dev.hasp.client.error.HaspException
cons protected init(dev.hasp.api.error.ErrorCode,java.lang.String,java.lang.Throwable)
cons protected init(java.lang.String)
meth public boolean is(dev.hasp.api.error.ErrorCode)
meth public java.util.Optional<dev.hasp.api.error.ErrorCode> code()
supr java.lang.RuntimeException
hfds code,serialVersionUID

CLSS public final dev.hasp.client.error.KeyPendingException
cons public init(java.lang.String)
supr dev.hasp.client.error.HaspException
hfds serialVersionUID

CLSS public final dev.hasp.client.error.NoAnswerException
cons public init(dev.hasp.api.error.ErrorCode,java.lang.String,java.lang.Throwable)
supr dev.hasp.client.error.HaspException
hfds serialVersionUID

CLSS public final dev.hasp.client.error.PasswordChangedException
cons public init()
supr dev.hasp.client.error.HaspException
hfds serialVersionUID

CLSS public dev.hasp.client.error.RefusedException
cons public init(dev.hasp.api.error.ErrorCode,java.lang.String)
cons public init(dev.hasp.api.error.ErrorCode,java.lang.String,java.time.Duration)
meth public java.util.Optional<java.time.Duration> retryAfter()
supr dev.hasp.client.error.HaspException
hfds retryAfter,serialVersionUID

CLSS public final dev.hasp.client.error.TempFileException
cons public init(java.io.IOException)
supr dev.hasp.client.error.HaspException
hfds serialVersionUID

CLSS public final dev.hasp.client.error.UntrustedException
cons public init(java.lang.String)
supr dev.hasp.client.error.HaspException
hfds serialVersionUID

CLSS public final dev.hasp.client.error.WrongPasswordException
cons public init()
supr dev.hasp.client.error.RefusedException
hfds serialVersionUID

CLSS abstract interface dev.hasp.client.error.package-info

CLSS public final dev.hasp.client.exporter.ExportedVault
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String name()
meth public java.lang.String toString()
meth public java.util.List<dev.hasp.client.item.Item> items()
supr java.lang.Record
hfds items,name

CLSS public final dev.hasp.client.exporter.JsonExporter
meth public static void write(java.lang.Iterable<dev.hasp.client.exporter.ExportedVault>,java.io.OutputStream) throws java.io.IOException
supr java.lang.Object
hfds JSON

CLSS abstract interface dev.hasp.client.exporter.package-info

CLSS public final dev.hasp.client.generator.PasswordGenerator
cons public init(java.security.SecureRandom)
fld public final static int DEFAULT_LENGTH = 24
fld public final static int MAX_LENGTH = 1024
fld public final static int MIN_LENGTH = 4
meth public java.lang.String generate(int,boolean)
supr java.lang.Object
hfds DIGITS,LOWER,SYMBOLS,UPPER,random

CLSS abstract interface dev.hasp.client.generator.package-info

CLSS public final dev.hasp.client.importer.ImportException
meth public long line()
supr dev.hasp.client.error.HaspException
hfds line,serialVersionUID

CLSS public final dev.hasp.client.importer.ImportedFile
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String format()
meth public java.nio.charset.Charset charset()
meth public java.util.List<dev.hasp.client.item.ItemDraft> drafts()
supr java.lang.Record
hfds charset,drafts,format

CLSS public final dev.hasp.client.importer.Importer
fld public final static int MAX_BYTES = 67108864
meth public static dev.hasp.client.importer.ImportedFile read(byte[])
meth public static dev.hasp.client.importer.ImportedFile read(java.nio.file.Path) throws java.io.IOException
meth public static java.util.List<dev.hasp.client.item.ItemDraft> newDrafts(java.util.List<dev.hasp.client.item.ItemDraft>,dev.hasp.client.item.ItemCollection)
supr java.lang.Object
hcls Content

CLSS abstract interface dev.hasp.client.importer.package-info

CLSS public final dev.hasp.client.item.Attachment
meth public boolean equals(java.lang.Object)
meth public boolean isSameFileAs(dev.hasp.client.item.Attachment)
meth public dev.hasp.client.item.Attachment at(dev.hasp.api.attachment.StoredAttachment)
meth public dev.hasp.crypto.AesKey key()
meth public int hashCode()
meth public java.lang.String id()
meth public java.lang.String name()
meth public java.lang.String toString()
meth public java.lang.String type()
meth public long size()
meth public static dev.hasp.client.item.Attachment of(dev.hasp.api.attachment.StoredAttachment,dev.hasp.api.attachment.AttachmentHeader,dev.hasp.crypto.AesKey)
supr java.lang.Object
hfds json,members

CLSS public final dev.hasp.client.item.Extras
fld public final static dev.hasp.client.item.Extras NONE
meth public boolean equals(java.lang.Object)
meth public int hashCode()
meth public java.lang.String toString()
meth public static dev.hasp.client.item.Extras merge(dev.hasp.client.item.Extras,dev.hasp.client.item.Extras,dev.hasp.client.item.Extras)
supr java.lang.Object
hfds jsonByName

CLSS public final dev.hasp.client.item.Field
meth public dev.hasp.client.item.Extras extras()
meth public dev.hasp.client.item.Field withValue(java.lang.String)
meth public dev.hasp.client.item.FieldType type()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String name()
meth public java.lang.String toString()
meth public java.lang.String value()
meth public static dev.hasp.client.item.Field notes(java.lang.String)
meth public static dev.hasp.client.item.Field password(java.lang.String)
meth public static dev.hasp.client.item.Field totp(java.lang.String)
meth public static dev.hasp.client.item.Field url(java.lang.String)
meth public static dev.hasp.client.item.Field username(java.lang.String)
supr java.lang.Record
hfds extras,name,type,value

CLSS public final dev.hasp.client.item.FieldType
fld public final static dev.hasp.client.item.FieldType CREDIT
fld public final static dev.hasp.client.item.FieldType DATE
fld public final static dev.hasp.client.item.FieldType EMAIL
fld public final static dev.hasp.client.item.FieldType MONTH
fld public final static dev.hasp.client.item.FieldType NOTE
fld public final static dev.hasp.client.item.FieldType PASSWORD
fld public final static dev.hasp.client.item.FieldType PHONE
fld public final static dev.hasp.client.item.FieldType PIN
fld public final static dev.hasp.client.item.FieldType TEXT
fld public final static dev.hasp.client.item.FieldType TOTP
fld public final static dev.hasp.client.item.FieldType UNSPECIFIED
fld public final static dev.hasp.client.item.FieldType URL
fld public final static dev.hasp.client.item.FieldType USERNAME
fld public final static java.util.List<dev.hasp.client.item.FieldType> KNOWN
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String id()
meth public java.lang.String toString()
meth public static java.util.Optional<dev.hasp.client.item.FieldType> known(java.lang.String)
supr java.lang.Record
hfds id

CLSS public final dev.hasp.client.item.HistoryEntry
meth public dev.hasp.client.item.Extras extras()
meth public dev.hasp.client.item.ItemDraft toDraft()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String name()
meth public java.lang.String toString()
meth public java.lang.String updatedBy()
meth public java.time.Instant created()
meth public java.time.Instant updated()
meth public java.util.List<dev.hasp.client.item.Field> fields()
meth public java.util.List<java.lang.String> tags()
meth public static dev.hasp.client.item.HistoryEntry of(dev.hasp.client.item.Item,java.time.Instant)
supr java.lang.Record
hfds created,extras,fields,name,tags,updated,updatedBy

CLSS public final dev.hasp.client.item.Item
fld public final static int HISTORY_LIMIT = 10
meth public dev.hasp.client.item.Extras extras()
meth public dev.hasp.client.item.Item edit(dev.hasp.client.item.ItemDraft,java.time.Instant,java.lang.String)
meth public dev.hasp.client.item.Item withAttachments(java.util.List<dev.hasp.client.item.Attachment>)
meth public dev.hasp.client.item.ItemDraft toDraft()
meth public dev.hasp.client.item.ItemId id()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String name()
meth public java.lang.String toString()
meth public java.lang.String updatedBy()
meth public java.time.Instant updated()
meth public java.util.List<dev.hasp.client.item.Attachment> attachments()
meth public java.util.List<dev.hasp.client.item.Field> fields()
meth public java.util.List<dev.hasp.client.item.HistoryEntry> history()
meth public java.util.List<java.lang.String> tags()
meth public java.util.Optional<dev.hasp.client.item.Field> field(dev.hasp.client.item.FieldType)
meth public java.util.Optional<dev.hasp.client.item.Field> field(java.lang.String)
meth public static dev.hasp.client.item.Item create(dev.hasp.client.item.ItemId,dev.hasp.client.item.ItemDraft,java.time.Instant,java.lang.String)
supr java.lang.Record
hfds attachments,extras,fields,history,id,name,tags,updated,updatedBy

CLSS public final dev.hasp.client.item.ItemCollection
fld public final static dev.hasp.client.item.ItemCollection EMPTY
meth public boolean equals(java.lang.Object)
meth public byte[] toJson()
meth public dev.hasp.client.item.Extras extras()
meth public dev.hasp.client.item.ItemCollection with(dev.hasp.client.item.Item)
meth public dev.hasp.client.item.ItemCollection withAll(java.util.Collection<dev.hasp.client.item.Item>)
meth public dev.hasp.client.item.ItemCollection without(dev.hasp.client.item.ItemId)
meth public int hashCode()
meth public java.lang.String toString()
meth public java.util.List<dev.hasp.client.item.Item> items()
meth public java.util.Optional<dev.hasp.client.item.Item> find(dev.hasp.client.item.ItemId)
meth public static dev.hasp.client.item.ItemCollection fromJson(byte[])
meth public static dev.hasp.client.item.ItemCollection of(java.util.Collection<dev.hasp.client.item.Item>,dev.hasp.client.item.Extras)
supr java.lang.Object
hfds byId,extras,items

CLSS public final dev.hasp.client.item.ItemDraft
meth public !varargs static dev.hasp.client.item.ItemDraft of(java.lang.String,dev.hasp.client.item.Field[])
meth public dev.hasp.client.item.ItemDraft withField(dev.hasp.client.item.Field)
meth public dev.hasp.client.item.ItemDraft withFields(java.util.List<dev.hasp.client.item.Field>)
meth public dev.hasp.client.item.ItemDraft withName(java.lang.String)
meth public dev.hasp.client.item.ItemDraft withTag(java.lang.String)
meth public dev.hasp.client.item.ItemDraft withTags(java.util.Collection<java.lang.String>)
meth public dev.hasp.client.item.ItemDraft withoutExtras()
meth public dev.hasp.client.item.ItemDraft withoutField(java.lang.String)
meth public dev.hasp.client.item.ItemDraft withoutTag(java.lang.String)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String name()
meth public java.lang.String toString()
meth public java.util.List<dev.hasp.client.item.Field> fields()
meth public java.util.List<java.lang.String> tags()
meth public java.util.Optional<dev.hasp.client.item.Field> field(dev.hasp.client.item.FieldType)
meth public java.util.Optional<dev.hasp.client.item.Field> field(java.lang.String)
supr java.lang.Record
hfds fields,name,tags

CLSS public final dev.hasp.client.item.ItemId
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String toString()
meth public java.lang.String value()
meth public static dev.hasp.client.item.ItemId random(java.util.random.RandomGenerator)
supr java.lang.Record
hfds value

CLSS public final dev.hasp.client.item.MalformedItemsException
supr dev.hasp.client.error.HaspException
hfds serialVersionUID

CLSS abstract interface dev.hasp.client.item.package-info

CLSS abstract interface dev.hasp.client.package-info

CLSS public final dev.hasp.client.totp.Totp
meth public static dev.hasp.client.totp.TotpCode code(java.lang.String,java.time.Instant)
meth public static java.lang.String normalize(java.lang.String)
supr java.lang.Object

CLSS public final dev.hasp.client.totp.TotpCode
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public int secondsLeft()
meth public java.lang.String digits()
meth public java.lang.String toString()
supr java.lang.Record
hfds digits,secondsLeft

CLSS abstract interface dev.hasp.client.totp.package-info

CLSS public final dev.hasp.crypto.Accessor
meth public dev.hasp.crypto.Bytes encryptedKey()
meth public dev.hasp.crypto.Bytes publicKey()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String id()
supr java.lang.Record
hfds encryptedKey,id,publicKey

CLSS public final dev.hasp.crypto.AesKey
meth public dev.hasp.crypto.Secret secret()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public static dev.hasp.crypto.AesKey generate(java.security.SecureRandom)
supr java.lang.Record
hfds secret

CLSS public final dev.hasp.crypto.AesParams
fld public final static int TAG_BYTES = 16
meth public dev.hasp.crypto.Bytes additionalData()
meth public dev.hasp.crypto.Bytes iv()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int keySize()
meth public int tagSize()
meth public java.lang.String algorithm()
supr java.lang.Record
hfds additionalData,algorithm,iv,keySize,tagSize

CLSS public final dev.hasp.crypto.Bytes
meth public boolean equals(java.lang.Object)
meth public byte[] toArray()
meth public dev.hasp.crypto.Bytes sha256()
meth public int hashCode()
meth public int length()
meth public java.lang.String toBase64()
meth public java.lang.String toString()
meth public static dev.hasp.crypto.Bytes fromBase64(java.lang.String)
meth public static dev.hasp.crypto.Bytes of(byte[])
meth public static dev.hasp.crypto.Bytes of(byte[],int,int)
meth public static dev.hasp.crypto.Bytes random(int,java.security.SecureRandom)
meth public static dev.hasp.crypto.Bytes utf8(java.lang.String)
supr java.lang.Object
hfds value

CLSS public final dev.hasp.crypto.KeyWrapParams
fld public final static dev.hasp.crypto.KeyWrapParams RSA_OAEP
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String algorithm()
meth public java.lang.String hash()
supr java.lang.Record
hfds algorithm,hash

CLSS public final dev.hasp.crypto.Password
meth public boolean equals(java.lang.Object)
meth public int hashCode()
meth public java.lang.String reveal()
meth public java.lang.String toString()
meth public static dev.hasp.crypto.Password of(java.lang.String)
supr java.lang.Object
hfds text

CLSS public final dev.hasp.crypto.PasswordContainer
meth public byte[] open(dev.hasp.crypto.Password)
meth public byte[] open(dev.hasp.crypto.PasswordKey)
meth public dev.hasp.crypto.AesParams encryptionParams()
meth public dev.hasp.crypto.Bytes encryptedData()
meth public dev.hasp.crypto.Pbkdf2Params keyParams()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public static dev.hasp.crypto.PasswordContainer seal(dev.hasp.crypto.PasswordKey,byte[],java.security.SecureRandom)
supr java.lang.Record
hfds encryptedData,encryptionParams,keyParams

CLSS public final dev.hasp.crypto.PasswordKey
meth public dev.hasp.crypto.AesKey key()
meth public dev.hasp.crypto.Pbkdf2Params params()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public static dev.hasp.crypto.PasswordKey derive(dev.hasp.crypto.Password,dev.hasp.crypto.Pbkdf2Params)
supr java.lang.Record
hfds key,params

CLSS public final dev.hasp.crypto.Pbkdf2Params
fld public final static int MAX_ITERATIONS = 9999999
fld public final static int SALT_BYTES = 16
meth public dev.hasp.crypto.Bytes salt()
meth public dev.hasp.crypto.Secret derive(dev.hasp.crypto.Password)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int iterations()
meth public int keySize()
meth public java.lang.String algorithm()
meth public java.lang.String hash()
meth public static dev.hasp.crypto.Pbkdf2Params generate(int,java.security.SecureRandom)
meth public static dev.hasp.crypto.Pbkdf2Params of(int,dev.hasp.crypto.Bytes)
supr java.lang.Record
hfds algorithm,hash,iterations,keySize,salt

CLSS public final dev.hasp.crypto.Recipient
meth public dev.hasp.crypto.RsaPublicKey publicKey()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String id()
supr java.lang.Record
hfds id,publicKey

CLSS public final dev.hasp.crypto.RsaPrivateKey
meth public boolean equals(java.lang.Object)
meth public boolean matches(dev.hasp.crypto.RsaPublicKey,java.security.SecureRandom)
meth public dev.hasp.crypto.Bytes sign(dev.hasp.crypto.Bytes,java.security.SecureRandom)
meth public dev.hasp.crypto.RsaPublicKey publicKey()
meth public dev.hasp.crypto.Secret der()
meth public int hashCode()
meth public java.lang.String toString()
meth public static dev.hasp.crypto.RsaPrivateKey fromDer(dev.hasp.crypto.Secret)
meth public static dev.hasp.crypto.RsaPrivateKey generate(java.security.SecureRandom)
supr java.lang.Object
hfds der,key

CLSS public final dev.hasp.crypto.RsaPublicKey
meth public boolean equals(java.lang.Object)
meth public boolean verifies(dev.hasp.crypto.Bytes,dev.hasp.crypto.Bytes)
meth public dev.hasp.crypto.Bytes der()
meth public int hashCode()
meth public java.lang.String fingerprint()
meth public java.lang.String toString()
meth public static dev.hasp.crypto.RsaPublicKey fromDer(dev.hasp.crypto.Bytes)
supr java.lang.Object
hfds der,key

CLSS public final dev.hasp.crypto.Secret
meth public boolean equals(java.lang.Object)
meth public byte[] reveal()
meth public dev.hasp.crypto.Secret derive(java.lang.String)
meth public int hashCode()
meth public int length()
meth public java.lang.String revealBase64()
meth public java.lang.String toString()
meth public static dev.hasp.crypto.Secret fromBase64(java.lang.String)
meth public static dev.hasp.crypto.Secret generate(java.security.SecureRandom)
meth public static dev.hasp.crypto.Secret of(byte[])
supr java.lang.Object
hfds KEY_BYTES,value

CLSS public final dev.hasp.crypto.SharedContainer
meth public byte[] open(java.lang.String,dev.hasp.crypto.RsaPrivateKey)
meth public dev.hasp.crypto.AesParams encryptionParams()
meth public dev.hasp.crypto.Bytes encryptedData()
meth public dev.hasp.crypto.KeyWrapParams keyParams()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.util.List<dev.hasp.crypto.Accessor> accessors()
meth public java.util.Optional<dev.hasp.crypto.Accessor> accessor(java.lang.String)
meth public static dev.hasp.crypto.SharedContainer seal(java.util.List<dev.hasp.crypto.Recipient>,byte[],java.security.SecureRandom)
meth public static void checkAccessors(java.util.List<dev.hasp.crypto.Accessor>)
supr java.lang.Record
hfds accessors,encryptedData,encryptionParams,keyParams

CLSS public final dev.hasp.crypto.SimpleContainer
meth public byte[] open(dev.hasp.crypto.AesKey)
meth public dev.hasp.crypto.AesParams encryptionParams()
meth public dev.hasp.crypto.Bytes encryptedData()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public static dev.hasp.crypto.SimpleContainer seal(dev.hasp.crypto.AesKey,byte[],java.security.SecureRandom)
supr java.lang.Record
hfds encryptedData,encryptionParams

CLSS public abstract interface java.io.Serializable

CLSS public abstract interface java.lang.Comparable<%0 extends java.lang.Object>
meth public abstract int compareTo({java.lang.Comparable%0})

CLSS public abstract java.lang.Enum<%0 extends java.lang.Enum<{java.lang.Enum%0}>>
cons protected init(java.lang.String,int)
innr public final static EnumDesc
intf java.io.Serializable
intf java.lang.Comparable<{java.lang.Enum%0}>
intf java.lang.constant.Constable
meth protected final java.lang.Object clone() throws java.lang.CloneNotSupportedException
meth protected final void finalize()
meth public final boolean equals(java.lang.Object)
meth public final int compareTo({java.lang.Enum%0})
meth public final int hashCode()
meth public final int ordinal()
meth public final java.lang.Class<{java.lang.Enum%0}> getDeclaringClass()
meth public final java.lang.String name()
meth public final java.util.Optional<java.lang.Enum$EnumDesc<{java.lang.Enum%0}>> describeConstable()
meth public java.lang.String toString()
meth public static <%0 extends java.lang.Enum<{%%0}>> {%%0} valueOf(java.lang.Class<{%%0}>,java.lang.String)
supr java.lang.Object
hfds name,ordinal

CLSS public java.lang.Exception
cons protected init(java.lang.String,java.lang.Throwable,boolean,boolean)
cons public init()
cons public init(java.lang.String)
cons public init(java.lang.String,java.lang.Throwable)
cons public init(java.lang.Throwable)
supr java.lang.Throwable
hfds serialVersionUID

CLSS public java.lang.Object
cons public init()
meth protected java.lang.Object clone() throws java.lang.CloneNotSupportedException
meth protected void finalize() throws java.lang.Throwable
 anno 0 java.lang.Deprecated(boolean forRemoval=false, java.lang.String since="9")
meth public boolean equals(java.lang.Object)
meth public final java.lang.Class<?> getClass()
meth public final void notify()
meth public final void notifyAll()
meth public final void wait() throws java.lang.InterruptedException
meth public final void wait(long) throws java.lang.InterruptedException
meth public final void wait(long,int) throws java.lang.InterruptedException
meth public int hashCode()
meth public java.lang.String toString()

CLSS public abstract java.lang.Record
cons protected init()
meth public abstract boolean equals(java.lang.Object)
meth public abstract int hashCode()
meth public abstract java.lang.String toString()
supr java.lang.Object

CLSS public java.lang.RuntimeException
cons protected init(java.lang.String,java.lang.Throwable,boolean,boolean)
cons public init()
cons public init(java.lang.String)
cons public init(java.lang.String,java.lang.Throwable)
cons public init(java.lang.Throwable)
supr java.lang.Exception
hfds serialVersionUID

CLSS public java.lang.Throwable
cons protected init(java.lang.String,java.lang.Throwable,boolean,boolean)
cons public init()
cons public init(java.lang.String)
cons public init(java.lang.String,java.lang.Throwable)
cons public init(java.lang.Throwable)
intf java.io.Serializable
meth public final java.lang.Throwable[] getSuppressed()
meth public final void addSuppressed(java.lang.Throwable)
meth public java.lang.StackTraceElement[] getStackTrace()
meth public java.lang.String getLocalizedMessage()
meth public java.lang.String getMessage()
meth public java.lang.String toString()
meth public java.lang.Throwable fillInStackTrace()
meth public java.lang.Throwable getCause()
meth public java.lang.Throwable initCause(java.lang.Throwable)
meth public void printStackTrace()
meth public void printStackTrace(java.io.PrintStream)
meth public void printStackTrace(java.io.PrintWriter)
meth public void setStackTrace(java.lang.StackTraceElement[])
supr java.lang.Object
hfds CAUSE_CAPTION,EMPTY_THROWABLE_ARRAY,NULL_CAUSE_MESSAGE,SELF_SUPPRESSION_MESSAGE,SUPPRESSED_CAPTION,SUPPRESSED_SENTINEL,UNASSIGNED_STACK,backtrace,cause,depth,detailMessage,serialVersionUID,stackTrace,suppressedExceptions
hcls PrintStreamOrWriter,SentinelHolder,WrappedPrintStream,WrappedPrintWriter

CLSS public abstract interface java.lang.constant.Constable
meth public abstract java.util.Optional<? extends java.lang.constant.ConstantDesc> describeConstable()

