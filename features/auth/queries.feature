Feature: Auth queries

  @spec:auth#account-queries
  Rule: An account is found by its address, number or module

    Scenario: A key's account
      Given bob has sent 1uxrn to alice
      When "cosmos.auth.v1beta1.Query/Account" is queried with '{ "address": "$bob" }'
      Then the answer has:
        """
        { "account": { "@type": "/cosmos.auth.v1beta1.BaseAccount", "account_number": "1", "sequence": "1",
                       "pub_key": { "@type": "/cosmos.crypto.secp256k1.PubKey" } } }
        """
      When "cosmos.auth.v1beta1.Query/AccountAddressByID" is queried with '{ "account_id": 1 }'
      Then the answer has '{ "account_address": "$bob" }'
      When "cosmos.auth.v1beta1.Query/Accounts" is queried with '{ "pagination": { "limit": 2 } }'
      Then the answer has '{ "accounts": [{}, {}] }'

    @spec:auth#accounts
    Scenario: A module's account
      When "cosmos.auth.v1beta1.Query/ModuleAccountByName" is queried with '{ "name": "fee_collector" }'
      Then the answer has '{ "account": { "name": "fee_collector", "base_account": { "address": "$module:fee_collector" } } }'
      When "cosmos.auth.v1beta1.Query/AccountInfo" is queried with '{ "address": "$module:fee_collector" }'
      Then the answer has '{ "info": { "pub_key": null } }'
      When "cosmos.auth.v1beta1.Query/ModuleAccounts" is queried
      Then the answer has '{ "accounts": { "0": { "@type": "/cosmos.auth.v1beta1.ModuleAccount" } } }'

    Scenario: No such account
      When "cosmos.auth.v1beta1.Query/Account" is queried with '{ "address": "$stranger" }'
      Then the query fails with "sdk/22"
      And the query's log contains "rpc error: code = NotFound"
      When "cosmos.auth.v1beta1.Query/AccountAddressByID" is queried with '{ "account_id": 999 }'
      Then the query fails with "sdk/22"
      When "cosmos.auth.v1beta1.Query/ModuleAccountByName" is queried with '{ "name": "nothing" }'
      Then the query fails with "sdk/22"

    Scenario: The parameters
      When "cosmos.auth.v1beta1.Query/Params" is queried
      Then the answer has '{ "params": { "max_memo_characters": "256", "tx_sig_limit": "7" } }'

  @spec:auth#address-queries
  Rule: Addresses convert to bytes and back

    Scenario: The consortium's two bytes
      When "cosmos.auth.v1beta1.Query/Bech32Prefix" is queried
      Then the answer has '{ "bech32_prefix": "xrn:" }'
      When "cosmos.auth.v1beta1.Query/AddressBytesToString" is queried with '{ "address_bytes": "RwA=" }'
      Then the answer has '{ "address_string": "$consortium" }'
      When "cosmos.auth.v1beta1.Query/AddressStringToBytes" is queried with '{ "address_string": "$consortium" }'
      Then the answer has '{ "address_bytes": "RwA=" }'
