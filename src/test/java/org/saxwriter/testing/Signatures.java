package org.saxwriter.testing;

import java.util.List;
import javax.crypto.spec.SecretKeySpec;
import javax.xml.crypto.dsig.CanonicalizationMethod;
import javax.xml.crypto.dsig.DigestMethod;
import javax.xml.crypto.dsig.Reference;
import javax.xml.crypto.dsig.SignatureMethod;
import javax.xml.crypto.dsig.Transform;
import javax.xml.crypto.dsig.XMLSignature;
import javax.xml.crypto.dsig.XMLSignatureFactory;
import javax.xml.crypto.dsig.dom.DOMSignContext;
import javax.xml.crypto.dsig.dom.DOMValidateContext;
import javax.xml.crypto.dsig.spec.C14NMethodParameterSpec;
import javax.xml.crypto.dsig.spec.TransformParameterSpec;
import org.w3c.dom.Document;

/** Signs trees with the JDK's XML Signature API. */
public final class Signatures {
  private static final SecretKeySpec KEY = new SecretKeySpec(new byte[32], "HmacSHA256");

  private Signatures() {}

  /** Appends a signature of the whole document to its root. */
  public static void sign(Document document) throws Exception {
    XMLSignatureFactory signatures = XMLSignatureFactory.getInstance();
    Reference whole =
        signatures.newReference(
            "",
            signatures.newDigestMethod(DigestMethod.SHA256, null),
            List.of(signatures.newTransform(Transform.ENVELOPED, (TransformParameterSpec) null)),
            null,
            null);
    signatures
        .newXMLSignature(
            signatures.newSignedInfo(
                signatures.newCanonicalizationMethod(
                    CanonicalizationMethod.INCLUSIVE, (C14NMethodParameterSpec) null),
                signatures.newSignatureMethod(SignatureMethod.HMAC_SHA256, null),
                List.of(whole)),
            null)
        .sign(new DOMSignContext(KEY, document.getDocumentElement()));
  }

  public static boolean verifies(String xml) throws Exception {
    DOMValidateContext context =
        new DOMValidateContext(
            KEY,
            Parse.JDK
                .dom(Parse.source(xml), true)
                .getElementsByTagNameNS(XMLSignature.XMLNS, "Signature")
                .item(0));
    return XMLSignatureFactory.getInstance().unmarshalXMLSignature(context).validate(context);
  }
}
