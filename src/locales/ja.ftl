### Japanese. A language model made this translation, and no native speaker has checked it.

## Every page

title-with-problem = エラー：{ $title }
skip-to-content = 本文へスキップ
menu = メニュー
language = 言語：
help = ヘルプ
sign-in = ログイン
sign-out = ログアウト
none = なし
cancel = キャンセル
continue = 続行
save = 保存
remove = 削除
name = 名前
email-address = メールアドレス
password = パスワード
passkey = パスキー
device = { $system } の { $browser }
unknown-device = 不明なデバイス
your-account = アカウント
back-to-account = アカウントに戻る
back-to-sign-in = ログイン画面に戻る
go-to-sign-in = ログイン画面へ
use-another-account = 別のアカウントを使用
delete-for-good = 完全に削除
menu-overview = 概要
menu-users = ユーザー
menu-invitations = 招待
menu-apps = アプリ
menu-keys = 署名鍵
menu-audit = 監査
menu-settings = 設定
menu-account = アカウント
menu-profile = プロフィール
menu-security = セキュリティ
menu-devices = デバイス
menu-admin = 管理
copied = コピーしました。
copy-refused = ブラウザで許可されていません。テキストを選択しましたので、手動でコピーしてください。
copy = コピー
reference = 参照 ID：{ $id }

## Signing in and out

sign-in-to = { $app } にログイン
method-password = パスワード
method-magic_link = メールのリンク
method-oidc = プロバイダー
method-passkey = パスキー
method-totp = 認証アプリ
or = または
passkey-not-added = パスキーは追加されませんでした。もう一度試すか、別の方法を選んでください。
passkey-not-used = パスキーは使用されませんでした。もう一度試すか、別の方法を選んでください。
passkey-on-device = このデバイスには、このアカウントのパスキーがすでにあります。
service-unreachable = サービスが応答していません。接続を確認して、もう一度お試しください。
sign-out-effect = このサービスと、このブラウザでこのサービスを通じてログインしたすべてのアプリからログアウトします。他のデバイスはログインしたままになります。
sign-out-title = ログアウトしますか？
send-link = リンクを送信
link-on-its-way = { $address } がログインできるアドレスであれば、まもなくリンクが届きます。リンクを開くか、メールに記載のコードを入力してください。
code = コード
send-again = 再送信
use-another-address = 別のアドレスを使用
signing-in-as = { $address } としてログインします。
not-your-address = ご自身のアドレスでない場合は、このページを閉じてください。
link-spent = リンクは短時間、1 回のみ有効です。このリンクは使用済みか、期限切れか、一部しかコピーされていません。
link-resend-offer = { $address } に新しいリンクを送信できます。
send-new-link = 新しいリンクを送信
get-new-link = 新しいリンクを取得
check-mail = メールをご確認ください
link-spent-title = このリンクは無効です
confirm-sign-in = ログインの確認
use-password = パスワードを使用
username-or-address = ユーザー名またはメールアドレス
forgot-password = パスワードをお忘れですか？
register = アカウントを作成
admin-sign-in = 管理者ログイン
loop-cause = このサービスにはログイン済みですが、アプリがそれを認識できず、繰り返しここに戻されています。
loop-advice = アプリの Cookie を許可してください。解決しない場合は、アプリのホストが { $setting } の範囲内にあるか、運営者に確認を依頼してください。
try-again = 再試行
loop-title = アプリがログインを認識できません

## Passwords

username = ユーザー名
username-rule = 3～50 文字。@ は使用できません。
password-rule = 8 文字以上。
register-button = アカウントを作成
reset-for = 対象のアカウントは { $name } です。このアカウントのセッションはすべて終了します。
reset-by-mail = 新しいパスワードを設定するためのリンクをメールでお送りします。
send-reset-link = 再設定リンクを送信
reset-without-address = アカウントにメールアドレスがない場合は、管理者に再設定リンクまたはトークンを依頼してください。
use-reset-token = 管理者から受け取ったトークンを使用
reset-by-admin = 管理者に再設定トークンを依頼してください。アカウントにメールアドレスがある場合は、リンクでもログインできます。
reset-token = 再設定トークン
new-password = 新しいパスワード
totp-code = 認証アプリのコード
use-recovery-code-instead = 代わりにリカバリーコードを使用
recovery-code = リカバリーコード
set-password-button = パスワードを設定
reset-title = 新しいパスワードの設定
other-sessions-end = 他のセッションは終了します。
set-password = パスワードを設定
change-your-password = パスワードの変更
current-password = 現在のパスワード
change-password = パスワードを変更
set-password-without-old = 現在のパスワードを使わずに再設定
no-password = パスワードは未設定です。パスワードなしでログインできます。

## The account page

last-used = 最終使用：{ $time }
not-used-yet = 未使用
this-session = 現在のセッション
session-origin = { $ip } から{ $how }ログイン
api-key-expires = 有効期限：{ $time }
api-key-lasts = 無期限
api-key-made = 作成：{ $time }
admin-api = 管理 API
sessions = セッション
sessions-about = このアカウントにログイン中のセッションです。心当たりのないものは終了してください。
sign-out-everywhere = すべてのデバイスからログアウト
end-session = 終了
tag-admin = 管理者
you-sign-in-by = ログイン方法：{ $methods }
change-address = アドレスを変更
your-groups = 所属グループ
your-name = 名前
save-name = 名前を保存
add-an-address = メールアドレスの追加
add-address-about = 追加するとリンクでログインでき、パスワードを覚える必要がなくなります。
your-password = パスワード
change-address-about = 新しいアドレスにリンクをお送りします。リンクを開くまでは変更されません。変更後、以前のアドレスに通知が届きます。
new-address = 新しいメールアドレス
change-your-address = メールアドレスの変更
confirm-address-change = アカウントのメールアドレスを { $address } に変更します。以前のアドレスでは、このアカウントにログインできなくなります。
confirm-address-add = アカウントに { $address } を追加し、リンクでログインできるようにします。
sign-in-first-with-old = まず、このリンクをリクエストしたアカウントに以前のアドレスでログインしてください。その後、このページに戻ります。
sign-in-first = まず、このリンクをリクエストしたアカウントにログインしてください。その後、このページに戻ります。
add-address = アドレスを追加
signed-in-to-another = このリンクをリクエストしたアカウントとは別のアカウントでログインしています。
confirm-address = メールアドレスの確認
leave = 退会
leave-about = アカウントと、保存されているあなたの情報を削除します。
delete-my-account = アカウントを削除
delete-account-warning = アカウント { $name } を削除し、セッションを終了します。アプリでもあなたを識別できなくなります。この操作は元に戻せません。
delete-account-title = アカウントを削除しますか？
your-apps = 利用できるアプリ
app-needs-factor = 2 要素認証が必要
app-has-consent = ログアウト済み（次回は確認なしでログインできます）
connected-apps = 連携中のアプリ
what-app-may-do = 許可している操作
revoke-access = 連携を解除

## API keys

api-keys-paused = API キーが無効になっているため、これらのキーは現在使用できません。
api-keys-about = キーを使うと、スクリプトがログインせずに、ヘッダー 1 つであなたとして操作できます。
api-keys = API キー
make-api-key = API キーを作成
api-key-shown-once = このキーで、あなたとして { $target } にアクセスできます。表示は今回限りです。コピーして、パスワードと同様に保管してください。
never = 無期限
in-a-year = 1 年後
in-days = { $days } 日後
no-key-target = キーでアクセスできる対象がありません。
api-key-warning = キーを持っていれば誰でも、選択したアクセス先であなたとして操作できます。キーはログアウト後も有効です。
api-key-name-hint = キーの用途です（例：「夜間バックアップ」）。
api-key-target = アクセス先
choose-one = 選択してください
api-key-expiry = 有効期限
make-the-key = キーを作成
key-needs-factor = { $targets } のキーには 2 要素認証が必要です。先にパスキーまたは認証アプリをアカウントに追加してください。
the-key = キー
api-key-example = 使用例（キーを変数 API_KEY に設定した場合）
new-api-key = 新しい API キー
remove-api-key-warning = キー「{ $name }」（{ $opens }）は、使用中のすべてのスクリプトで直ちに使えなくなります。
remove-api-key-title = この API キーを削除しますか？

## Invitations

invitation-accept-about = 承諾すると、{ $address } としてログインします。
invitation-accept = 承諾してログイン
invitation-spent = この招待は承諾済みか、再発行または取り消しが行われたか、期限切れです。
invitation-spent-advice = 承諾済みの場合は、メールアドレスでログインしてください。まだの場合は、新しい招待を依頼してください。
invitation-spent-title = この招待は無効です
invitation-title = 招待が届いています

## Signing in through a provider

continue-with = { $provider } で続行

## Passkeys and second factors

passkeys = パスキー
passkeys-about = パスキーを使うと、メールを待たずに指紋認証、顔認証、画面ロックでログインできます。
cannot-add-passkey = このブラウザでは、このサイトのパスキーを追加できません。
add-passkey-needs-scripts = パスキーを追加するには、このサイトでスクリプトを許可してください。
passkey-synced = 同期済み
passkey-added-at = 追加：{ $time }
rename = 名前を変更
add-passkey = パスキーを追加
use-passkey = パスキーを使用
rename-passkey = パスキーの名前を変更
remove-passkey-warning = パスキー「{ $name }」ではログインできなくなります。
remove-passkey-title = このパスキーを削除しますか？
factor-asked = アカウント { $name } には 2 要素認証が必要です。
confirm = 確認
cannot-use-passkey = このブラウザでは、このサイトのパスキーを使用できません。
use-passkey-needs-scripts = パスキーを使用するには、このサイトでスクリプトを許可してください。
use-recovery-code = リカバリーコードを使用
use-this-code = このコードを使用
recovery-codes-lost = リカバリーコードも紛失した場合は、管理者が 2 要素認証を解除できます。
enrol-about = このアカウントには、本人確認の方法がもう 1 つ必要です。追加すると、目的のページに進みます。
enrol-passkey-about = 指紋認証、顔認証、画面ロックでログインできます。
totp = 認証アプリ
enrol-totp-about = スマートフォンに表示されるコードを、ログイン時に入力します。
add-totp = 認証アプリを追加
recovery-codes = リカバリーコード
recovery-codes-left = 残り { $count } 個です。パスキーや認証アプリを紛失したとき、各コードで 1 回ずつログインできます。
get-new-codes = コードを再発行
totp-scan = 認証アプリでスキャンしてください。
totp-qr = 下記のキーの QR コード
totp-open = このデバイスのアプリで開く
totp-type-key = または、次のキーをアプリに入力してください：
totp-first-code = アプリに表示されたコード
totp-switch-on = 有効にする
tag-on = 有効
totp-is-on = パスキーを使う場合を除き、ログイン時にコードの入力が必要です。
move-totp = 別のアプリに移行
remove-totp = 認証アプリを削除
totp-about = スマートフォンのアプリに表示されるコードを、ログイン時に入力します。メールやパスワードだけでは、このアカウントにログインできなくなります。
recovery-codes-about = パスキーや認証アプリを紛失したとき、代わりにこれらのコードを使えます。各コードは 1 回のみ有効です。表示は今回限りですので、安全な場所に保管してください。
download = ダウンロード
save-recovery-codes = リカバリーコードを保存してください
recovery-file-heading = { $brand }（{ $url }）のリカバリーコードです。各コードは 1 回のみ有効です。
replace-codes-warning = 新しいコードを 10 個発行します。以前のコードは使えなくなります。
replace-codes = コードを再発行
replace-codes-title = リカバリーコードを再発行しますか？
remove-totp-warning = ログイン時に認証アプリのコードを求められなくなります。
remove-totp-title = 認証アプリを削除しますか？
ask-factor-title = 本人確認
enrol-title = 2 要素認証の設定

## Signing in to an app by OpenID Connect

device-check-code = ご自身で操作を開始し、そのデバイスに次のコードが表示されている場合にのみ続行してください：
device-warning = リンクやコードが他の人から送られてきた場合は、「拒否」を選んでください。許可すると、その人があなたの { $app } のアカウントにアクセスできてしまいます。
signed-in-as = { $name } としてログインしています。
app-will-be-able = { $app } に次の操作を許可します：
consent-returns-to = この後、{ $place } に移動します。
allow = 許可
deny = 拒否
consent-revocable = アプリとの連携は、アカウントページでいつでも解除できます。
device-allowed = デバイスで { $app } にログインしました。このページは閉じてかまいません。
device-denied = { $app } には何も共有されていません。このページは閉じてかまいません。
device-type-code = デバイスまたはプログラムに表示されているコードを入力してください。
device-title = デバイスの接続
device-connected = デバイスを接続しました
device-not-connected = デバイスは接続されていません
program-on-device = このデバイス上のプログラム
device-consent-title = デバイスを { $app } に接続しますか？
consent-title = { $app } にログインしますか？
other-account-title = { $app } には別のアカウントが必要です
app-fault-title = このアプリにはログインできません
back-to-app = { $app } に戻る

## Mail

mail-help = ヘルプ：{ $url }
mail-code-lead = または、リンクをリクエストしたデバイスで次のコードを入力してください：
mail-link-subject = ログイン用リンクのお知らせ
mail-link-lead = 次のリンクを開いて { $brand } にログインしてください。リンクの有効期間は { $lifetime }で、1 回のみ使用できます。
mail-link-closing = お心当たりがない場合は、このメールを無視してください。リンクやコードは誰にも教えないでください。
mail-reset-subject = パスワードの再設定
mail-reset-lead = 次のリンクを開いて { $brand } の新しいパスワードを設定してください。リンクの有効期間は { $lifetime }で、1 回のみ使用できます。
mail-reset-action = 新しいパスワードを設定
mail-reset-closing = お心当たりがない場合は、このメールを無視してください。パスワードは変更されません。リンクは誰にも教えないでください。
mail-invitation-subject = { $brand } へのご招待
mail-invitation-lead = { $inviter } さんから { $brand } への招待が届いています。承諾するには、次のリンクを開いてください。リンクの有効期間は { $lifetime }で、1 回のみ使用できます。
mail-invitation-action = 招待を承諾
mail-invitation-closing = 送信者にお心当たりがない場合は、このメールを無視してください。リンクは誰にも教えないでください。
mail-address-subject = メールアドレスの確認
mail-address-change-lead = アカウントのメールアドレスをこのアドレスに変更するには、{ $brand } にログインした状態で次のリンクを開いてください。リンクの有効期間は { $lifetime }です。
mail-address-add-lead = このアドレスをアカウントに追加するには、{ $brand } にログインした状態で次のリンクを開いてください。リンクの有効期間は { $lifetime }です。
mail-address-action = アドレスを確認
mail-address-closing = お心当たりがない場合は、このメールを無視してください。リンクは誰にも教えないでください。
mail-trial-subject = { $brand } からのテストメール
mail-trial-lead = これは { $brand } からのテストメールです。迷惑メールではなく受信トレイに届いていれば、メールは正常に動作しています。
mail-trial-action = { $brand } を開く
mail-trial-closing = このメールへの対応は不要です。

## Mail that tells of a change to an account

mail-password_set-subject = パスワードが変更されました
mail-password_set-lead = アカウントのパスワードが設定または変更されました。
mail-password_removed-subject = パスワードが削除されました
mail-password_removed-lead = このアカウントは別のサービスからパスワードとともに移行されましたが、メールアドレスが初めて確認された際に、そのパスワードは削除されました。新しいパスワードを設定できます。
mail-address_changed-subject = メールアドレスが変更されました
mail-address_changed-lead = アカウントのメールアドレスが変更されました。このアドレスでは、そのアカウントにログインできなくなりました。
mail-passkey_added-subject = パスキーが追加されました
mail-passkey_added-lead = アカウントにパスキーが追加されました。
mail-passkey_removed-subject = パスキーが削除されました
mail-passkey_removed-lead = アカウントからパスキーが削除されました。
mail-totp_added-subject = 認証アプリが追加されました
mail-totp_added-lead = アカウントに認証アプリが追加されました。
mail-totp_removed-subject = 認証アプリが削除されました
mail-totp_removed-lead = アカウントから認証アプリが削除されました。
mail-factors_removed-subject = 2 要素認証が解除されました
mail-factors_removed-lead = アカウントからすべてのパスキー、認証アプリ、リカバリーコードが削除されました。
mail-recovery_codes_replaced-subject = リカバリーコードが再発行されました
mail-recovery_codes_replaced-lead = アカウントのリカバリーコードが再発行されました。以前のコードは使用できません。
mail-recovery_code_used-subject = リカバリーコードが使用されました
mail-recovery_code_used-lead = アカウントのリカバリーコードが 1 つ使用されました。
mail-api_key_added-subject = API キーが追加されました
mail-api_key_added-lead = アカウントに API キーが追加されました。このキーを使うと、プログラムがあなたとして操作できます。
mail-api_key_removed-subject = API キーが削除されました
mail-api_key_removed-lead = アカウントから API キーが削除されました。
mail-too_many_codes-subject = 何者かがコードを推測しようとしています
mail-too_many_codes-lead = 認証アプリのコードが 1 時間以内に 10 回誤って入力されました。入力した人は、あなたのパスワード、メールボックス、セッションのいずれかを利用できる状態です。
mail-done-by-admin = この操作は { $time } に管理者が行いました。
mail-done-from = この操作は { $time } に、{ $device }（IP アドレス：{ $ip }）から行われました。
mail-unknown-device = 不明なブラウザまたはプログラム
mail-notice-action = アカウントを確認
mail-notice-closing = お心当たりがない場合は、直ちに { $brand } の運営者にご連絡ください。

## The admin console: overview

chart-successes = 成功
chart-failures = 失敗
chart-title = 日別のログイン数
chart-description = 過去 { $days } 日間の、日別のログイン成功数と失敗数です。数値はこの後に続きます。
chart-figures = 数値
chart-day = 日付（UTC）
tag-fatal = 重大
tag-warning = 警告
sign-ins-today = 本日のログイン
failures-today = 本日の失敗
health = 稼働状況
instance-summary = バージョン { $version }、{ $since } から稼働しています。
health-checked = { $time } に確認しました。
check-again = 再確認
health-running = 別のサーバーの応答を待っています。数秒後にこのページを再読み込みしてください。
health-fine = 問題はありません。
health-passed = 正常な項目
mail = メール
waiting = 送信待ち
longest-wait = 最長の待ち時間
given-up = 送信断念（過去 7 日間）
last-error = 直近のエラー
send-test-mail = テストメールを送信
calls = Webhook とログアウト通知
calls-waiting = 送信待ち { $count } 件
calls-given-up = 送信断念 { $count } 件（過去 7 日間）
test-mail-failed = テストメールを送信できませんでした：{ $reason } { $remedy }

## The admin console: users

groups = グループ
second-factors = 2 要素認証
last-sign-in = 最終ログイン
invite-someone = ユーザーを招待
name-or-address = 名前またはメールアドレス
group = グループ
any = すべて
password-only = パスワードのみ
search = 検索
nobody-matches = 該当するユーザーはいません。
user = ユーザー
tag-disabled = 無効
next-page = 次のページ
user-count = ユーザー { NUMBER($count, useGrouping: "auto") } 人
user-count-estimate = ユーザー約 { NUMBER($count, useGrouping: "auto") } 人
user-count-matching = { $total }中、{ $count } 人が該当
user-count-many-matching = { $total }中、{ $count } 人超が該当
id = ID
external-id = インポート前の ID
address = メールアドレス
signs-in-by = ログイン方法
created = 作成日時
access-to-apps = アプリへのアクセス
save-groups = グループを保存
user-groups-hint = カンマで区切って入力します。新しい名前を入力すると、グループが作成されます。利用できるアプリはグループで決まり、変更は直ちに反映されます。
names = 名前
display-name = 表示名
handle = ハンドル名
handle-hint = ハンドル名は、アプリ向けの一意の名前です。一度割り当てると、他のユーザーに使われることはありません。
no-sessions = このユーザーはどこにもログインしていません。
no-api-keys = このユーザーには API キーがありません。
history = 履歴
whole-history = すべての履歴
actions = 操作
make-reset-link = 再設定リンクを作成
user-enable = 有効にする
user-promote = 管理者にする
user-promote-title = { $name } を管理者にしますか？
user-promote-warning = { $name } は、すべてのユーザー、アプリ、鍵を変更できるようになり、あなたの権限も解除できるようになります。
user-demote = 管理者権限を解除
user-demote-title = { $name } の管理者権限を解除しますか？
user-demote-warning = { $name } のセッションも終了し、このユーザーが作成した招待と再設定リンクは無効になります。
user-sign-out = セッションを終了
user-sign-out-title = { $name } のセッションを終了しますか？
user-sign-out-warning = { $name } をすべてのデバイスとアプリからログアウトさせ、API キーを削除します。
user-second-factors = 2 要素認証を解除
user-second-factors-title = { $name } の 2 要素認証を解除しますか？
user-second-factors-warning = { $name } のパスキー、認証アプリ、リカバリーコードを削除し、セッションを終了します。本人からの依頼であることを必ず確認してください。
user-disable = 無効にする
user-disable-title = { $name } を無効にしますか？
user-disable-warning = { $name } をすべてのデバイスからログアウトさせ、API キーを削除します。管理者がアカウントを再び有効にするまで、ログインできなくなります。
user-delete = 削除
user-delete-title = { $name } を削除しますか？
user-delete-warning = アカウント { $name } を、セッション、認証要素、キーとともに削除します。アプリでもこのアカウントを識別できなくなります。この操作は元に戻せません。
the-link = リンク
only-the-token = またはトークンのみ（{ $url } で入力）
reset-link-pass-on = 信頼できる方法で、このリンクを { $name } に伝えてください。表示は今回限りで、{ $time } まで 1 回のみ使用できます。
back-to-users = ユーザー一覧に戻る
admin-address-warning = 新しいアドレスのメールを読める人は誰でも、{ $name } としてログインできるようになります。確認用のリンクは送信されません。以前のアドレスには通知が届きます。
change-the-address = アドレスを変更

## The admin console: invitations

invite-about = 7 日間有効なリンクを送信します。このリンクは、新規登録の停止中でも使用できます。
invite-existing = サインインしたことがある人に招待は不要です。グループは { $users } で変更してください。
invite-groups-hint = グループは任意で、カンマで区切って入力します。新しい名前を入力すると、グループが作成されます。招待された人は、承諾時にグループに追加されます。
invite-language = メールの言語
invite-as-admin = 管理者として招待
send-invitation = 招待を送信
open-invitations = 承諾待ちの招待
no-invitations = 承諾待ちの招待はありません。
invitation-summary = { $sent } に { $inviter } が送信、{ $expiry } まで有効
resend = 再送信
cancel-invitation = 取り消す

## The admin console: apps

no-apps = アプリはまだありません。アプリを追加し、OpenID Connect またはゲートで接続してください。
apps-about = ユーザーは OpenID Connect またはゲートを通じて、これらのアプリにアクセスします。
no-url = URL なし
open-to-all = すべてのアカウントが利用可能
only-for = 対象グループ：
add-app = アプリを追加
from-settings = 設定で定義
tag-second-factor = 2 要素認証
redirect-uris = リダイレクト URI
redirect-uris-hint = ログイン後の戻り先です。アプリが送信する値のとおりに、スペースで区切って入力します。
logout-uris = ログアウト後のリダイレクト URI
logout-uris-hint = ログアウト後にアプリが指定できる移動先です。スペースで区切って入力します。
backchannel-uri = バックチャネルログアウト URI
backchannel-uri-hint = セッションの終了をアプリに通知する宛先です。
resources = リソース
resources-hint = アプリがトークンを取得できる API、またはアプリが提供する API の URL です。スペースで区切って入力します。
grant-code = ブラウザでのログイン
grant-refresh = リフレッシュトークン
grant-device = デバイスに表示されるコード
grant-own = シークレット（アプリ自身用）
app-name-hint = ログイン時に表示される名前です。空欄の場合は ID が表示されます。
url = URL
app-url-hint = アプリの URL です（例：https://wiki.example.org）。未設定の場合、ブラウザはゲートを通過できません。
app-groups-hint = いずれかのグループのメンバーがアクセスできます。カンマで区切って入力します。
app-groups-warning = グループを指定しない場合、すべてのアカウントがアクセスできます。
groups-in-use = 使用中：{ $groups }。
app-require-factor = 2 要素認証を必須にする
app-allow-preflight = CORS プリフライトをログインなしで通過させる
openid-connect = OpenID Connect
app-openid-hint = 自身でログインを処理するアプリ向けの設定です。ゲートで保護するアプリには不要です。
app-confidential = コンフィデンシャル：サーバー上で動作し、シークレットを持つ
app-consent = 初回ログインの前に同意を求める
app-consent-hint = ユーザーのデバイス上で動作するアプリはシークレットを安全に保持できず、他のプログラムになりすまされるおそれがあります。事前に同意を求めるようにしてください。
app-grants = トークンの取得方法
app-id-hint = wiki などの短い単語です。OpenID のクライアント ID になり、プロキシでのアプリの指定にも使われます。後から変更することはできません。
add-the-app = アプリを追加
replace-secret-warning = { $app } に新しいシークレットを発行します。アプリの設定を変更できるよう、以前のシークレットはあと 24 時間有効です。
revoke-old-secret = 漏えいしたため、以前のシークレットを直ちに無効にする
replace-secret = シークレットを再発行
secret-to-settings = 次の値を { $app } の設定に入力してください。
secret-shown-once = シークレットの表示は今回限りです。紛失した場合は再発行してください。
on-to-app = アプリへ進む
group-members = { $group }（{ $count } 人）
app-has-no-url = なし（ブラウザはゲート経由でログインできません）
everyone-may-enter = すべてのアカウント（グループの指定なし）
factor-required = 必須
factor-not-required = このアプリでは必須ではありません
preflights-allowed = 許可
preflights-stopped = ブロック
app-gate-about = アプリをプロキシで保護するには、使用するプロキシを選んでください。各設定例は、アプリが 127.0.0.1:3000 で動作していることを前提としています。
app-gate-needs-url = アプリをプロキシで保護するには、URL を設定してください。
app-gate-no-recipe = この構成に合う設定例はありません。プロキシから下の URL に問い合わせてください。
no-secret = なし（パブリッククライアントのため PKCE が必須です）
secret-in-settings = 設定で指定済み
consent-asked = 初回ログインの前に求める
consent-not-asked = 求めない
grants = グラントタイプ
after-sign-out = ログアウト後
backchannel = バックチャネルログアウト
who-may-enter = アクセスできるユーザー
second-factor = 2 要素認証
preflights = CORS プリフライト
app-gate = ゲート
recipe-files = プロキシの設定ファイルと同じ場所に保存してください：
app-openid = OpenID クライアント
secret = シークレット
consent = 同意
app-needs-redirect = OpenID Connect でログインできるようにするには、リダイレクト URI を設定してください。
openid-settings = OpenID の設定
change-app = アプリを編集
app-read-only = このアプリは設定で定義されているため、ここでは変更できません。設定の { $setting } で変更してください。
delete-app = アプリを削除
delete-app-warning = { $name } を、API キーやトークンとともに削除します。以後、このアプリへのログインもゲートの通過もできなくなります。
delete-app-title = このアプリを削除しますか？
client-id = クライアント ID
issuer = 発行者（Issuer）
discovery-url = ディスカバリー URL
scopes = スコープ
new-secret-title = アプリの新しいシークレット
replace-secret-title = シークレットを再発行しますか？
gate-url = その他のプロキシがリクエストごとに問い合わせる URL
recipe-for = { $proxy } の場合

## The admin console: signing keys and settings

role-primary = プライマリ
role-successor = 次期
role-secondary = セカンダリ
role-expired = 期限切れ
keys-for-tokens = アクセストークン用
keys-for-openid = OpenID アプリ用
rotation-scheduled = { $time } に自動で実行されます。
rotation-not-scheduled = 実行の予定はありません。
key-summary = { $algorithm } · フィンガープリント：{ $fingerprint } · 作成：{ $time }
key-verifies-until = { $time } まで検証に使用
rotation = ローテーション
rotation-about = 次の鍵に切り替えます。ユーザーはログアウトされません。
rotate-now = 今すぐローテーション
key-leaked = 鍵が漏えいした場合
key-leaked-about = すべての鍵を直ちに交換します。全員がログアウトされます。
emergency = 緊急ローテーション
emergency-warning = すべてのインスタンスで、あなたのものを含むすべての鍵、トークン、セッション、未使用のリンクが直ちに無効になります。全員が再度ログインする必要があります。
emergency-button = 鍵を交換して全員をログアウト
emergency-title = 緊急ローテーションを実行しますか？
signing-keys = 署名鍵
settings-about = このインスタンスで有効な設定です。「ライブ」の項目は再読み込みで反映されます。それ以外は再起動が必要です。
reload = 再読み込み
setting-key = 項目
setting-value = 値
tag-live = ライブ
settings-applied = 反映しました：{ $keys }。
settings-unchanged = 再読み込みしました。「ライブ」の項目に変更はありませんでした。
settings-need-restart = 次の項目は再起動が必要です：{ $keys }。

## The admin console: the audit trail. $how is one of the how-… texts.

how-magic_link = メールのリンクで
how-password = パスワードで
how-passkey = パスキーで
how-oidc = プロバイダー経由で
how-invitation = 招待リンクで
how-second_factor = 2 要素認証で
how-password_reset = パスワードの再設定時に
how-offline_access = アプリの承認により
how-other = { $method } で
someone = 不明なユーザー
deleted-user = 削除済みユーザー { $id }
event-by = 実行者：{ $actor }
event-signed_in = { $user } が{ $how }ログインしました。
event-sign_in_failed = { $user } が{ $how }ログインしようとして失敗しました。
event-wrong-current-password = { $user } がアカウントの変更時に誤ったパスワードを入力しました。
event-second_factor_asked = { $user } に 2 要素認証を要求しました。
event-link_not_sent = { $setting } により、アカウントのないアドレスへのリンクは送信されませんでした。
event-signed_out = { $user } がログアウトしました。
event-signed-out-everywhere = { $user } のすべてのセッションが終了されました。
event-refresh_reused = 古いリフレッシュトークンが再使用されたため、{ $user } のセッションが終了されました。
event-code_reused = コードが 2 回使用されたため、{ $user } の { $app } 用トークンが無効化されました。
event-app_entered = { $user } が { $app } にアクセスしました。
event-app_disconnected = { $user } が { $app } との連携を解除しました。
event-user_created = アカウント { $user } が作成されました。
event-user_changed = アカウント { $user } が変更されました。
event-promoted = { $user } が管理者になりました。
event-demoted = { $user } の管理者権限が解除されました。
event-disabled = アカウント { $user } が無効になりました。
event-enabled = アカウント { $user } が有効になりました。
event-groups-added = { $user } が { $groups } に追加されました。
event-groups-removed = { $user } が { $groups } から外されました。
event-address-proven = { $user } がメールアドレスの確認を完了しました。
event-address-changed = { $user } のメールアドレスが変更されました。
event-names-changed = { $user } の名前またはハンドル名が変更されました。
event-passkey-renamed = { $user } がパスキーの名前を変更しました。
event-identity-linked = { $user } が { $issuer } のアカウントと連携されました。
event-user_deleted = ユーザー { $id } のアカウントが削除されました。
event-users_imported = { NUMBER($count, useGrouping: "auto") } 人のユーザーがインポートされました。
event-password_changed = { $user } のパスワードが設定されました。
event-password_reset_requested = { $user } のパスワードの再設定がリクエストされました。
event-reset-for-nobody = アカウントのない名前でパスワードの再設定がリクエストされました。
event-passkey-added = { $user } がパスキーを追加しました。
event-totp-added = { $user } が認証アプリを追加しました。
event-passkey-removed = { $user } がパスキーを削除しました。
event-totp-removed = { $user } が認証アプリを削除しました。
event-factor_removed = { $user } の 2 要素認証が解除されました。
event-recovery_codes_replaced = { $user } がリカバリーコードを再発行しました。
event-recovery_code_used = { $user } がリカバリーコードを使用しました。
event-invitation_sent = 招待が送信されました。
event-invitation-admin = 承諾した人は管理者になります。
event-invitation-groups = 承諾した人は { $groups } に追加されます。
event-invitation_cancelled = 招待が取り消されました。
event-api_key_added = { $user } が { $app } の API キーを作成しました。
event-api_key_removed = { $user } の API キーが削除されました。
event-app_created = アプリ { $app } が追加されました。
event-app_changed = アプリ { $app } が変更されました：{ $fields }。
event-app_deleted = アプリ { $app } が削除されました。
event-secret_added = 署名鍵が追加されました。
event-secret_rotated = 署名鍵がローテーションされました。
event-emergency = 署名鍵が緊急で交換され、全員がログアウトされました。
event-secret_removed = 署名鍵が削除されました。
event-config_reloaded = 設定が再読み込みされました。
event-settings-changed = 設定が再読み込みされ、次の項目が変更されました：{ $keys }。
event-secrets_reencrypted = 保存されているシークレットが新しい鍵で暗号化されました。
kind-signed_in = ログイン
kind-sign_in_failed = ログインの失敗
kind-second_factor_asked = 2 要素認証の要求
kind-link_not_sent = リンクの未送信
kind-signed_out = ログアウト
kind-refresh_reused = リフレッシュトークンの再使用
kind-code_reused = コードの再使用
kind-app_entered = アプリへのアクセス
kind-app_disconnected = アプリの連携解除
kind-user_created = ユーザーの作成
kind-user_changed = ユーザーの変更
kind-user_deleted = ユーザーの削除
kind-users_imported = インポート
kind-password_changed = パスワードの設定
kind-password_reset_requested = パスワード再設定のリクエスト
kind-factor_added = 認証要素の追加
kind-factor_removed = 認証要素の削除
kind-recovery_codes_replaced = リカバリーコードの再発行
kind-recovery_code_used = リカバリーコードの使用
kind-invitation_sent = 招待の送信
kind-invitation_cancelled = 招待の取り消し
kind-api_key_added = API キーの作成
kind-api_key_removed = API キーの削除
kind-app_created = アプリの追加
kind-app_changed = アプリの変更
kind-app_deleted = アプリの削除
kind-secret_added = 署名鍵の追加
kind-secret_rotated = 署名鍵のローテーション
kind-secret_removed = 署名鍵の削除
kind-config_reloaded = 設定の再読み込み
kind-secrets_reencrypted = シークレットの再暗号化
event-unknown = 種類 { $event } のイベントが記録されました。
refusal-invalid_credentials = ユーザー名またはパスワードの誤り
refusal-invalid_token = 誤り、使用済み、または期限切れ
refusal-account_disabled = アカウントが無効
refusal-signup_disabled = 新規登録の停止中
refusal-email_not_verified = メールアドレスが未確認
refusal-rate_limit_exceeded = 試行回数の超過
no-events = 該当するイベントはありません。
event = イベント
user-id = ユーザー ID
filter = 絞り込む
older-events = 以前のイベント
audit-trail = 監査ログ

## Shown in the console after a change. $name says to whom or what.

notice-about-user-enable = { $name } を有効にしました。再びログインできます。
notice-about-user-disable = { $name } を無効にし、すべてのデバイスからログアウトさせました。
notice-about-user-promote = { $name } を管理者にしました。
notice-about-user-demote = { $name } の管理者権限を解除し、ログアウトさせました。
notice-about-user-sign-out = { $name } のセッションを終了し、API キーを削除しました。
notice-about-user-second-factors = { $name } の 2 要素認証を解除し、セッションを終了しました。
notice-about-user-delete = { $name } を削除しました。
notice-about-user-groups = { $name } のグループを保存しました。
notice-about-user-names = { $name } の名前とハンドル名を保存しました。
notice-about-user-address = { $name } のメールアドレスを変更しました。
notice-about-user-unchanged = { $name } はすでにその状態です。変更はありません。
notice-about-invited = { $name } に招待を送信しています。
notice-about-invitation-cancelled = { $name } への招待を取り消しました。リンクは使用できなくなりました。
notice-about-app-added = { $name } を追加しました。次に、ゲートに問い合わせるようプロキシを設定してください。
notice-about-app-saved = { $name } を保存しました。
notice-about-app-deleted = { $name } とその API キーを削除しました。
notice-about-test-mail = { $name } 宛てのテストメールをメールサーバーが受け付けました。届いているか確認してください。

## Refusals of any page

not-an-admin = この操作は管理者のみ実行できます。
token-parameter-required = クエリパラメーター token は必須です。
must-be-credential = パスキーの応答を JSON 形式で指定してください
one-factor-required = code、recovery_code、credential のいずれか 1 つだけを指定してください。

## How a page names the field in a field-fault

field-email = メールアドレス
field-code = コード
field-username = ユーザー名
field-password = パスワード
field-redirect_uris = リダイレクト URI
field-post_logout_redirect_uris = ログアウト後の URI
field-backchannel_logout_uri = バックチャネルログアウト URI
field-resources = リソース
field-new_password = 新しいパスワード
field-name = 名前
field-display_name = 名前
field-handle = ハンドル名
field-id = ID
field-language = 言語
field-user_id = ユーザー ID
field-url = URL
field-groups = グループの一覧
field-group = 絞り込み条件
field-expires_in_days = 日数
field-credential = パスキー
field-return_to = 戻り先

## Shown after a redirect

notice-signed-out = ログアウトしました。
notice-signed-out-here-only = このブラウザはすでにログアウトしていたため、他のセッションは終了していません。ログインして、もう一度「すべてのデバイスからログアウト」を押してください。
notice-deleted = アカウントを削除しました。
notice-reset = パスワードを設定しました。新しいパスワードでログインしてください。
notice-password = パスワードを変更し、他のセッションを終了しました。
notice-address = そのアドレスにまもなくリンクが届きます。ログインしたままリンクを開いてください。
notice-session = セッションを終了しました。
notice-password-set = パスワードを設定し、他のセッションを終了しました。
notice-reset-mailed = そのアカウントにパスワードとメールアドレスが設定されていれば、まもなくリンクが届きます。
notice-profile = 名前を保存しました。
notice-may-add-passkey = ありがとうございます。パスキーを追加できるようになりました。
notice-passkey-added = パスキーを追加しました。今後はこのパスキーでログインできます。
notice-passkey-renamed = パスキーの名前を変更しました。
notice-passkey-removed = パスキーを削除しました。デバイスからも削除してかまいません。
notice-totp-added = 認証アプリを追加し、他のセッションを終了しました。
notice-totp-removed = 認証アプリを削除しました。
notice-api-key-removed = API キーを削除しました。このキーは使用できなくなりました。
notice-app-disconnected = アプリとの連携を解除しました。アプリのトークンは使用できなくなりました。
notice-rotated = 鍵をローテーションしました。ログアウトされたユーザーはいません。
notice-emergency = 鍵を交換し、全員をログアウトさせました。

## The page about a failure: its title and its advice, by the error's code

title-other = 処理できませんでした
advice-other = 前のページに戻って、もう一度お試しください。
title-invalid_token = ログインしてください
advice-invalid_token = 続行するには、もう一度ログインしてください。
title-oidc_error = プロバイダーでログインできませんでした
advice-oidc_error = もう一度試してアクセスを許可するか、別の方法でログインしてください。
title-invalid_state = 最初からやり直してください
advice-invalid_state = Cookie を許可し、同じブラウザで 10 分以内に完了してください。
title-email_not_verified = メールアドレスが確認されていません
advice-email_not_verified = 作成や変更は行われていません。
title-discovery_failed = プロバイダーを利用できません
advice-discovery_failed = しばらくしてからもう一度試すか、別の方法でログインしてください。
title-token_exchange_failed = { title-discovery_failed }
advice-token_exchange_failed = { advice-discovery_failed }
title-account_disabled = このアカウントは無効です
advice-account_disabled = このサービスの運営者に、再度有効にするよう依頼してください。
title-signup_disabled = 新規登録は受け付けていません
advice-signup_disabled = 既存のアカウントのメールアドレスを使うか、招待を依頼してください。
title-forbidden = 許可されていません
advice-forbidden = 変更は行われていません。元のページに戻ることができます。
title-invalid_credentials = ユーザー名またはパスワードが正しくありません
advice-invalid_credentials = 両方を確認して、もう一度お試しください。
title-not_found = ページが見つかりません
advice-not_found = URL に誤りがないか確認してください。
title-rate_limit_exceeded = 試行回数が多すぎます
advice-rate_limit_exceeded = 変更は行われていません。
title-server_error = 問題が発生しました
advice-server_error = もう一度お試しください。問題が続く場合は、下記の参照 ID を添えてお問い合わせください。
title-unavailable = しばらくお待ちください
advice-unavailable = データは失われていません。数秒待ってから、このページを再読み込みしてください。

## A wrong field. The API puts the field's own name in $field, and a page puts the field-… message of that name.

field-fault = { $field }は{ $fault }。
is-required = 必須です
must-be-type = 次の型で指定してください：{ $type }
must-be-boolean = true または false で指定してください
must-be-integer = { $min }～{ $max } の整数で指定してください
must-be-longer = { $min } 文字以上で入力してください
must-be-shorter = { $max } 文字以内で入力してください
must-be-length = { $min }～{ $max } 文字で入力してください
must-be-address = ann@example.com のような形式で 1 つだけ入力してください
must-be-cursor = 以前のレスポンスの next_cursor を指定してください
must-be-safe-place = ローカルパス、または server.allowed_origins に含まれるオリジンの URL で指定してください
must-be-clean-text = NUL 文字や不完全なサロゲートペアを含めずに入力してください
must-be-one-line = 1 行で入力してください
must-be-app-id = 英数字で始まる 40 文字以内の英数字、ハイフン、アンダースコアで入力してください
must-be-group = 各グループ名を a-z、0-9、「-」、「_」、「.」からなる 1～32 文字で入力してください
must-be-uri = 認証情報、ワイルドカード、フラグメントを含まない、ASCII の完全な URL で入力してください
must-be-web-url = https://wiki.example.org のように http または https の形式で入力してください
must-be-other-origin = server.public_url とは異なるオリジンにしてください
must-be-language = { $tags } のいずれかで指定してください
is-too-repetitive = 繰り返しが多すぎます。`openssl rand -hex 32` を使用してください

## Requests

body-too-large = リクエストボディが 64 KiB を超えています。
body-too-slow = リクエストボディが 5 秒以内に届きませんでした。
body-not-text = リクエストボディが完全な UTF-8 テキストではありません。
body-not-json = リクエストボディが JSON でないか、JSON オブジェクトではありません。
url-holds-nul = URL に NUL 文字が含まれています。
foreign-origin = server.allowed_origins に含まれないオリジンからのリクエストです。
no-such-route = この URL には何もありません。

## Rate limits

too-many-requests = リクエストが多すぎます。{ $wait }後にもう一度お試しください。
too-many-mails = このアドレスへの送信回数が多すぎます。{ $wait }後にもう一度お試しください。
too-many-passwords = このユーザー名でパスワードを間違えた回数が多すぎます。{ $wait }後にもう一度お試しください。

## Our own faults

server-error = サーバー側で問題が発生しました。
database-away = データベースが応答していません。しばらくしてからもう一度お試しください。
tokens-not-checkable = データベースに接続できない間は、トークンを検証できません。

## Errors: accounts

no-such-user = そのユーザーは存在しません。
address-has-account = このメールアドレスのアカウントはすでに存在します。
username-taken = そのユーザー名はすでに使われています。
must-be-visible = 制御文字や不可視文字を含めずに入力してください
must-not-hold-at = @ を含めずに入力してください。メールアドレスを使う場合は、リンクでログインしてください
must-not-be-name = { $name } 以外にしてください
no-change-given = admin、disabled、email、display_name、handle、groups のいずれかが必要です。
master-follows-setting = このアカウントは auth.admin_master_password で管理されています。代わりにその設定を削除してください。
master-has-one-way-in = このアカウントには auth.admin_master_password でのみログインできます。
last-admin = ログインできる最後の管理者です。先に別のユーザーを管理者にしてください。

## Errors: signing in

account-disabled = このアカウントは無効です。
sign-up-closed = この方法では新しいアカウントを作成できません。
token-not-valid = トークンがないか、期限切れまたは無効です。
link-not-valid = このリンクは使用済みか、期限切れまたは無効です。

## Errors: passwords

passwords-off = パスワード認証は無効になっています。
wrong-password = ユーザー名またはパスワードが正しくありません。
wrong-current-password = 現在のパスワードが正しくありません。
reset-token-not-valid = 再設定トークンが正しくないか、使用済み、期限切れ、または別のユーザー名のものです。
too-many-hashes = パスワードの確認が混み合っています。しばらくしてからもう一度お試しください。

## Errors: signing keys

must-be-hours = 0 より大きく { $max } 以下の時間数で指定してください
secret-being-revoked = そのシークレットは無効化の対象です。新しいものを指定してください。
no-such-key = その鍵は存在しません。
primary-key-stays = プライマリの鍵は削除できません。先にローテーションしてください。

## Errors: settings. Their faults are for the operator, and stay in English.

settings-fault = { $fault }

## Errors: profiles and addresses

must-be-handle = a-z、0-9、「.」、「_」、「-」からなる 1～64 文字で、先頭を英数字にしてください
must-not-end-in-number = 既定のハンドル名のように、末尾をハイフンと数字にすることはできません
handle-taken = そのハンドル名は、他のユーザーが使用中か、過去に使用していました。
address-taken = このメールアドレスは別のアカウントで使われています。
address-not-proven = このアカウントのメールアドレスはまだ確認されていません。先にメールのリンクでログインしてください。
address-has-totp = そのメールアドレスは未確認で、アカウントには認証アプリが設定されています。先にそのアカウントの 2 要素認証を解除してください。
sign-in-again = この操作を行うには、もう一度ログインしてください。
use-second-factor = この操作を行うには、先にパスキーまたは認証アプリで認証してください。

## Errors: second factors

second-factor-required = このログインには 2 要素認証が必要です。
enrolment-required = このアカウントには 2 要素認証が必要です。ブラウザでログインして設定してください。
reset-needs-code = このアカウントには認証アプリが設定されているため、再設定にはそのコードまたはリカバリーコードが必要です。
challenge-not-valid = このログインは期限切れか、完了済みか、失敗回数が上限に達しています。最初からやり直してください。
wrong-factor = 入力内容が正しくないか、すでに使用されています。
must-be-shown-code = アプリに現在表示されている 6 桁の数字を入力してください
too-many-codes = コードを間違えた回数が多すぎます。リカバリーコードかパスキーを使うか、{ $wait }後にもう一度お試しください。
no-enrolment = 認証アプリの追加が開始されていないか、時間切れになりました。最初からやり直してください。
totp-off = このサービスでは認証アプリを追加できません。
no-totp = このアカウントには認証アプリが設定されていません。
no-factor = このアカウントには 2 要素認証が設定されていません。
passkeys-off = パスキーは無効になっています。
passkey-not-registered = このセッションに発行されたオプションへの有効な応答でないか、時間切れです
passkey-exists = そのパスキーはすでに登録されています。
too-many-passkeys = パスキーは 1 アカウントにつき { $max } 個までです。先にいずれかを削除してください。
no-such-passkey = そのパスキーは存在しません。

## Errors: invitations

has-signed-in = そのメールアドレスには、ログインしたことのあるアカウントがすでにあります。
no-such-invitation = その招待は存在しません。

## Errors: groups and apps

must-be-fewer-groups = { $max } グループ以内にしてください
has-blank-item = 空の項目を含めずに入力してください
no-such-app = そのアプリは存在しません。
app-exists = その ID のアプリはすでに存在します。
app-follows-settings = このアプリは設定で定義されています。設定で変更してください。

## Errors: API keys

api-keys-off = API キーは無効になっています。
no-such-api-key = その API キーは存在しません。
must-be-app = アプリの ID で指定してください
app-or-admin-required = キーには app または "admin": true のどちらか一方のみを指定してください。
admin-key-needs-admin = 管理 API のキーを作成できるのは管理者のみです。
too-many-api-keys = API キーは 1 アカウントにつき { $max } 個までです。先にいずれかを削除してください。
not-with-api-key = API キーでは、admin や email の設定、管理者の有効化はできません。ログインして操作してください。

## Errors: addresses

has-address-already = このアカウントにはすでにメールアドレスがあります。
named-after-address = このアカウントは名前がメールアドレスのため、そのアドレスしか設定できません。
has-unproven-address = このアカウントには未確認のメールアドレスがあるため、そのアドレスしか設定できません。
link-for-another-account = このリンクは別のアカウント用です。
is-own-address = そのメールアドレスはすでに設定されています。
address-changes-off = このサービスでは、メールアドレスの変更は管理者が行います。
domain-not-allowed = このサービスでは、そのドメインのメールアドレスは使用できません。

## Errors: the admin API

action-not-known = 不明な値です
secret-is-generated = 指定できません。"confidential": true を送信すると、レスポンスで返されます

## Errors: the form for API keys

target-not-offered = その対象のキーは作成できません。一覧から選んでください。

## Errors: sessions and resets

no-such-session = そのセッションは存在しません。
reset-by-mail-off = このサービスでは、メールでパスワードを再設定できません。管理者にお問い合わせください。
reset-link-not-valid = そのリンクは使用済みか、期限切れか、一部しかコピーされていません。

## Errors: the gate

not-signed-in = { $app } にログインしていないため、このリクエストはアプリに届きませんでした。
needs-second-factor = { $app } には 2 要素認証でのログインが必要です。
not-admitted = アカウント { $account } には { $app } へのアクセス権がありません。
wrong-host = この URL は { $app } のものではありません。
cookies-needed = { $app } に必要な Cookie がこのブラウザに保存されませんでした。Cookie を許可してください。

## The page about a refusal

title-refused = { $app } にアクセスできません
advice-refused = 運営者にアクセスの許可を依頼してから、このページを再読み込みしてください。
advice-master = マスターパスワードはこのサービスの管理専用です。アプリには個人のアカウントを使ってください。
link-refused = 別のアカウントを使用
title-sign-in = { $app } にログイン
advice-sign-in = フォームに入力していた場合は、新しいタブでログインしてから、このタブを再読み込みして再送信してください。
link-sign-in = ログイン
title-unreachable = アプリに接続できません
advice-unreachable = しばらくしてからもう一度お試しください。問題が続く場合は、運営者にご連絡ください。

## Errors: the greeting

v2-disabled = v2 API は現在無効です
must-be-percent-encoded = パーセントエンコードされた UTF-8 で指定してください

## Errors: links and codes

must-be-code = メールに記載の { $digits } 桁の数字を入力してください
code-not-valid = コードが正しくないか、無効になっています。コードを確認するか、リンクを開いてください。
token-or-code-required = token、または email と code が必要です。

## In English these go to apps as error_description, which allows only plain ASCII with no quotation marks. A page may show a translation.

oauth-missing = パラメーター { $name } がありません。
oauth-repeated = パラメーター { $name } が重複しています。
oauth-not-text = パラメーター { $name } に制御文字が含まれています。
oauth-not-a-form = リクエストボディは application/x-www-form-urlencoded 形式である必要があります。
oauth-too-long = リクエストが { $max } 文字を超えています。
oauth-unknown-client = 移動元のアプリは、このサービスに登録されていません。
oauth-bad-document = このアプリの情報を記述したドキュメントを使用できません：{ $reason }。
oauth-unregistered-redirect = アプリが指定した戻り先の URL は、このアプリに登録されていません。
oauth-plain-redirect = アプリが https ではない URL への移動を求めています。
oauth-wrong-credentials = クライアント ID またはシークレットが正しくありません。
oauth-two-credentials = Authorization ヘッダーとリクエストボディで、クライアントの認証情報が異なります。
oauth-needs-secret = この操作は、シークレットを持つアプリのみ実行できます。
oauth-grant-not-allowed = このアプリのグラントタイプに { $grant } は含まれていません。
oauth-unknown-grant-type = この grant_type はサポートされていません。
oauth-only-code = response_type に指定できるのは code のみです。
oauth-only-query = response_mode に指定できるのは query のみです。
oauth-unsupported = パラメーター { $name } はサポートされていません。
oauth-needs-pkce = パブリッククライアントは code_challenge を送信する必要があります。
oauth-only-s256 = code_challenge_method に指定できるのは S256 のみです。
oauth-bad-challenge = code_challenge は 43 文字の base64url である必要があります。
oauth-none-alone = prompt の none は、他の値と組み合わせることができません。
oauth-bad-max-age = max_age は整数の秒数である必要があります。
oauth-bad-hint = id_token_hint は、このサービスがこのアプリに発行した ID トークンではありません。
oauth-one-resource = リソースを 1 つだけ指定してください。
oauth-unlisted-resource = このアプリは、そのリソースを指定できません。
oauth-other-resource = 認可されたリソースと異なります。
oauth-wider-scope = スコープが、許可された範囲を超えています。
oauth-login-required = ユーザーのログインが必要です。
oauth-factor-required = ユーザーの 2 要素認証が必要です。
oauth-consent-required = ユーザーの同意が必要です。
oauth-refused = ユーザーには、このアプリへのアクセス権がありません。
oauth-declined = ユーザーが拒否しました。
oauth-bad-code = コードが正しくないか、期限切れ、使用済み、または別のアプリのものです。
oauth-other-redirect = redirect_uri が認可リクエストのものと異なります。
oauth-bad-verifier = code_verifier が認可リクエストと一致しません。
oauth-bad-refresh-token = リフレッシュトークンが正しくないか、失効しているか、別のアプリのものです。
oauth-session-ended = ユーザーのセッションは終了しています。
oauth-bad-token = アクセストークンがないか、期限切れまたは無効です。
oauth-two-tokens = アクセストークンは 1 つの方法でのみ送信してください。
oauth-needs-openid = アクセストークンにスコープ openid がありません。
oauth-not-your-token = このトークンは別のアプリに発行されたものです。
oauth-device-pending = ユーザーはまだ応答していません。
oauth-device-too-fast = リクエストの間隔を 5 秒長くしてください。
oauth-device-expired = デバイスコードの有効期限が切れています。
oauth-too-many-devices = このアプリへの接続を待っているデバイスが多すぎます。数分後にもう一度お試しください。

must-be-feed-cursor = 以前のレスポンスの cursor を指定してください

## Pages of the OpenID provider

wrong-user-code = コードが正しくないか、期限切れです。コードを確認するか、デバイスで最初からやり直してください。
resource-not-admitted = アカウント { $account } は、{ $app } を通じて { $resource } を利用できません。
other-account-expected = { $account } としてログインしていますが、{ $app } は別のアカウントを求めています。
switch-account = 以前そのアプリで使用したアカウントでログインしてください。
tell-the-operator = 情報は共有されていません。アプリの運営者にご連絡ください。詳細はこのサービスのログに記録されています。
logout-not-followed = { $reason }ログアウトはできますが、アプリには戻りません。

shares-identity = あなたの識別情報と、ログインの日時および方法の確認
shares-email = メールアドレスの参照
shares-profile = 名前とハンドル名の参照
shares-groups = 所属グループの参照
shares-offline = このサービスからログアウトした後のアクセスの継続
shares-resource = { $resource } でのあなたに代わる操作

## Errors: providers

no-such-provider = そのプロバイダーは存在しません。
answer-from-another-provider = リクエスト先とは別のプロバイダーからの応答です。
refused-at-provider = プロバイダーでログインが拒否されました。
provider-reported-error = プロバイダーからエラー { $code } が返されました。
flow-not-valid = このログインは期限切れか、完了済みか、別のブラウザで開始されたものです。
provider-sent-no-code = プロバイダーからコードが送信されませんでした。
userinfo-of-someone-else = プロバイダーの userinfo が別のユーザーのものです。
address-not-vouched-for = プロバイダーでメールアドレスが確認されていません。プロバイダー側で確認を済ませるか、リンクでログインしてください。
provider-gave-no-address = プロバイダーから有効なメールアドレスを取得できませんでした。プロバイダーが email クレームを提供する必要があります。
github-withheld-addresses = GitHub からメールアドレスを読み取れませんでした。もう一度ログインして、読み取りを許可してください。GitHub App には「Email addresses」の権限が必要です。
github-has-no-address = GitHub アカウントに、メールを受信できるプライマリアドレスがありません。GitHub で設定するか、リンクでログインしてください。
account-has-another-identity = このメールアドレスのアカウントは、このプロバイダーの別の ID と連携されています。

## $cause is a technical detail for the operator, and stays in English.

provider-unusable = プロバイダーを利用できません：{ $cause }。
exchange-failed = プロバイダーでのログインを完了できませんでした：{ $cause }。
id-token-not-valid = プロバイダーの ID トークンが無効です：{ $cause }。

## Errors: passkeys

passkey-not-valid = そのパスキーは登録されていないか、応答が無効です。

## Signing in again

sign-in-again-as = 続行するには、{ $name } としてもう一度ログインしてください。

## Errors: metrics

metrics-are-private = metrics.token が設定されていない場合、メトリクスはプライベートネットワークからのみ取得できます。
