<order xmlns="urn:example:shop" id="7"><!--gift--><item>Tea &amp; scones</item><note><b>Un</b>wrapped 🎁</note></order>
